package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.internal.settings.Source;

/**
 * A first look at a data file, for choosing what its columns are.
 *
 * @param samples by column, its first few values as text
 * @param roles a guess, with no inputs or no value where the file does not make them plain
 * @param doubt why the file could not be read as it stands, or empty
 */
public record Preview(DataFile file, Map<String, String> samples, ColumnRoles roles, String doubt) {
    private static final int ROWS = 5;

    private static final int MOST_COLUMNS = 60;

    public static Preview of(Path path, List<Path> joined, ReadOptions options) {
        DataFile file = new Source.Files(List.of(path.toString()), List.of(path), Map.of(), options, joined, List.of())
                .whole(0);
        ColumnRoles roles = ColumnRoles.of(Studies.FACTORY.createFileData(), List.of(), null)
                .guessWhatIsPlain(file, options).withPlainAgent(List.of(file), options);
        Map<String, String> samples = new LinkedHashMap<>();
        String doubt = "";
        for (Column column : file.columns().stream().limit(MOST_COLUMNS).toList()) {
            try {
                samples.put(column.name(), sample(file, column, options));
            } catch (InputException e) {
                samples.put(column.name(), "?");
                boolean matters = roles.inputs().contains(column.name()) || column.name().equals(roles.value());
                doubt = matters ? e.getMessage() : doubt;
            }
        }
        return new Preview(file, samples, roles, doubt);
    }

    private static String sample(DataFile file, Column column, ReadOptions options) {
        boolean isText = column.type() == Column.Type.TEXT;
        Table table = Table.read(List.of(file), new Query(isText ? List.of() : List.of(column.name()), isText ? 0 : 1,
                isText ? column.name() : null, List.of(), ROWS), options, () -> { });
        return IntStream.range(0, table.size()).mapToObj(i -> isText ? table.labelNames().get(table.labels()[i])
                : column.type() == Column.Type.DATE ? Dates.format(table.numbers()[0][i])
                        : Numbers.exact(Numbers.round(table.numbers()[0][i], 7))).collect(Collectors.joining(",  "));
    }
}
