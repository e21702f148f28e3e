package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.study.internal.settings.KnownRows;

/**
 * Where each reading is written.
 *
 * @param files their short names
 * @param file for each reading, an index into them
 * @param line for each reading, its line or its cell, from 1
 * @param columns the inputs and the value
 * @param content for each reading, a hash of those columns as they are written
 */
public record Origins(List<String> files, boolean areCells, int[] file, int[] line, List<String> columns,
        long[] content) implements ReadingColumn {

    /** A study holds hashes as numbers, which are exact to so many bits at least. */
    private static final int HASH_BITS = 48;

    /** For a table that starts with these {@code columns}, and was read from the files from the {@code first} on. */
    static Origins of(Table table, List<String> columns, List<String> paths, int first, boolean areCells) {
        int[] file = new int[table.size()];
        for (int f = 0; f < table.fileEnds().length; f++) {
            Arrays.fill(file, f == 0 ? 0 : table.fileEnds()[f - 1], table.fileEnds()[f], first + f);
        }
        long[] content = new long[table.size()];
        for (double[] column : Arrays.copyOf(table.numbers(), columns.size())) {
            Arrays.setAll(content, row -> Hashes.extend(content[row], column[row]));
        }
        Arrays.setAll(content, row -> content[row] >>> Long.SIZE - HASH_BITS);
        return new Origins(LineRange.labels(paths), areCells, file, table.lines(), columns, content);
    }

    @Override
    public Origins select(int[] rows) {
        return new Origins(files, areCells, Arrays.stream(rows).map(row -> file[row]).toArray(), Arrays.stream(rows)
                .map(row -> line[row]).toArray(), columns, Arrays.stream(rows).mapToLong(row -> content[row])
                .toArray());
    }

    @Override
    public Origins join(List<ReadingColumn> parts) {
        List<Origins> all = parts.stream().map(Origins.class::cast).toList();
        return new Origins(files, areCells, all.stream().map(Origins::file).flatMapToInt(Arrays::stream).toArray(),
                all.stream().map(Origins::line).flatMapToInt(Arrays::stream).toArray(), columns,
                all.stream().map(Origins::content).flatMapToLong(Arrays::stream).toArray());
    }

    /** The rows in the order of the files. */
    public int[] order() {
        return IntStream.range(0, line.length).boxed().sorted(Comparator.<Integer>comparingInt(row -> file[row])
                .thenComparingInt(row -> line[row])).mapToInt(row -> row).toArray();
    }

    /** "a.csv, line 2", or "a.csv, lines 2-21, 40". At {@code most} so many ranges are written out. */
    public String describe(int most, int... rows) {
        return describe(most, known(rows).stream().map(KnownRows::lines).toList());
    }

    String describe(int most, List<LineRange> ranges) {
        Map<String, List<LineRange>> byFile = ranges.stream().limit(most)
                .collect(Collectors.groupingBy(LineRange::file, LinkedHashMap::new, Collectors.toList()));
        int more = ranges.stream().skip(most).mapToInt(range -> range.to() - range.from() + 1).sum();
        return byFile.entrySet().stream().map(each -> each.getKey() + (areCells ? ", cell" : ", line")
                + (each.getValue().get(0).from() == each.getValue().get(each.getValue().size() - 1).to() ? " " : "s ")
                + each.getValue().stream().map(range -> new LineRange("", range.from(), range.to()).toString())
                .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; ")) + (more == 0 ? "" : " and " + more + " more");
    }

    /** As few ranges as hold some readings, with their contents. */
    List<KnownRows> known(int[] rows) {
        int[] sorted = Arrays.stream(rows).sorted().toArray();
        List<KnownRows> ranges = new ArrayList<>();
        for (int from = 0, to = 1; from < sorted.length; to++) {
            if (to == sorted.length || file[sorted[to]] != file[sorted[from]]
                    || line[sorted[to]] != line[sorted[to - 1]] + 1) {
                ranges.add(known(new LineRange(files.get(file[sorted[from]]), line[sorted[from]], line[sorted[to - 1]]),
                        Arrays.copyOfRange(sorted, from, to)));
                from = to;
            }
        }
        return ranges;
    }

    KnownRows known(LineRange lines, int[] rows) {
        return new KnownRows(lines, columns, Arrays.stream(rows).mapToObj(row -> content[row]).toList());
    }
}
