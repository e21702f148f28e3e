package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;

/** A table with further columns from another. It may also take its places from its own other rows. */
public final class JoinedFile extends ViewedFile {
    private static final int LINES_NAMED = 5;

    private final DataFile other;
    private final Match match;
    private final List<Column> added;
    private final Map<List<Column>, Partners> partners = new ConcurrentHashMap<>();

    private JoinedFile(DataFile inner, DataFile other, Match match, List<Column> added, ReadOptions options) {
        super(inner, options);
        this.other = other;
        this.match = match;
        this.added = added;
    }

    /** With its own places, and then with the columns of some other tables that it lacks. */
    public static DataFile of(DataFile file, List<Path> others, ReadOptions options) {
        DataFile table = placed(file, options);
        for (Path other : others) {
            table = of(table, OfferedFile.open(other, options.withSheet(null)), options);
        }
        return table;
    }

    private static DataFile of(DataFile file, DataFile other, ReadOptions options) {
        Match match = Match.of(file, other, options);
        return new JoinedFile(file, other, match, other.columns().stream().filter(column -> !match.clocks()
                .contains(column) && file.find(column.name()).isEmpty()).toList(), options);
    }

    /** A log whose places are on rows of their own has them at the times of its other rows. Another stays as it is. */
    private static DataFile placed(DataFile file, ReadOptions options) {
        return Match.within(file, options).<DataFile>map(match -> new JoinedFile(file, file, match, Match.places(file),
                options)).orElse(file);
    }

    @Override
    DataFile of(DataFile later) {
        return other == inner ? placed(later, options) : of(later, other, options);
    }

    @Override
    public List<Column> columns() {
        return Stream.concat(inner.columns().stream(), added.stream()).distinct().toList();
    }

    @Override
    public boolean isJoined(Column column) {
        return added.contains(column) || inner.isJoined(column);
    }

    @Override
    public Optional<String> clock() {
        return match.clocks().stream().findFirst().map(Column::name).or(inner::clock);
    }

    @Override
    public List<Georeference> georeferences() {
        return Stream.concat(inner.georeferences().stream(), other.georeferences().stream().filter(plane -> plane
                .names().stream().map(other::column).allMatch(added::contains))).distinct().toList();
    }

    @Override
    public void read(Query query, TableBuilder table) {
        List<Column> wanted = query.numbers().stream().map(this::column).toList();
        List<Column> lent = wanted.stream().filter(added::contains).toList();
        Column label = Optional.ofNullable(query.label()).map(this::column).filter(added::contains).orElse(null);
        if (lent.isEmpty() && label == null) {
            inner.read(query, table);
            return;
        }
        List<Column> own = Stream.concat(wanted.stream().filter(column -> !added.contains(column)), match.clocks()
                .stream().limit(1)).toList();
        int required = (int) wanted.stream().limit(query.required()).filter(column -> !added.contains(column)).count();
        Joining joining = new Joining(partners.computeIfAbsent(Stream.concat(lent.stream(), Stream.of(label))
                .collect(Collectors.toList()), key -> new Partners(other, match, lent, label, options)), wanted.stream()
                        .mapToInt(column -> added.contains(column) ? -1 - lent.indexOf(column) : own.indexOf(column))
                        .toArray(), label == null ? -1 : lent.size(), required);
        table.through(joining);
        inner.read(new Query(own.stream().map(Column::name).toList(), required, label == null ? query.label() : null,
                List.of(), query.mostRows(), query.needsLabel()), table);
        joining.report(table);
    }

    /** Completes the rows of one query, and counts those that find no partner. */
    private final class Joining implements TableBuilder.Stage {
        private final Partners found;
        /** For each column of the query, its place among the row's own, or -1 less that among the partner's. */
        private final int[] sources;
        private final int label;
        private final int required;
        private final double[] whole;
        private final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        private final List<Long> firstAlone = new ArrayList<>();
        private int[] groupOfLine = new int[0];
        private double daysAhead = Double.NaN;
        private long rows;
        private long alone;

        Joining(Partners found, int[] sources, int label, int required) {
            this.found = found;
            this.sources = sources;
            this.label = label;
            this.required = required;
            whole = new double[sources.length];
            List<Integer> groups = new ArrayList<>();
            match.name().ifPresent(name -> scan(inner, List.of(), name, table -> {
                table.labelNames().stream().skip(groups.size()).map(found::group).forEach(groups::add);
                for (int row = 0; row < table.size(); row++) {
                    int line = table.lines()[row];
                    groupOfLine = line < groupOfLine.length ? groupOfLine : Arrays.copyOf(groupOfLine, 2 * line + 1);
                    groupOfLine[line] = groups.get(table.labels()[row]);
                }
            }));
        }

        @Override
        public boolean pass(TableBuilder.Passing row) {
            for (int c = 0; other == inner && c < required; c++) {
                if (Double.isNaN(row.numbers[c])) {
                    return false;
                }
            }
            int group = row.line < groupOfLine.length ? groupOfLine[(int) row.line] : 0;
            double time = match.clocks().isEmpty() ? Double.NaN : row.numbers[row.numbers.length - 1];
            if (!Double.isNaN(time)) {
                daysAhead = Double.isNaN(daysAhead) ? found.daysBefore(time) : daysAhead;
                time -= daysAhead;
                times.accept(time);
            }
            row.label = label < 0 ? row.label : found.label(found.at(label, group, time));
            boolean hasPartner = label >= 0 && row.label != null;
            for (int c = 0; c < whole.length; c++) {
                whole[c] = sources[c] >= 0 ? row.numbers[sources[c]] : found.at(-1 - sources[c], group, time);
                hasPartner |= sources[c] < 0 && !Double.isNaN(whole[c]);
            }
            row.numbers = whole;
            rows++;
            if (!hasPartner && ++alone <= LINES_NAMED) {
                firstAlone.add(row.line);
            }
            return true;
        }

        void report(TableBuilder table) {
            if (alone == rows && rows > 0 && required > 0) {
                throw new InputException("No row of " + path() + " finds a partner in " + other.path() + ". "
                        + found.describe() + "." + (match.clocks().isEmpty() ? "" : " Those of the readings go "
                                + found.span(times) + ". Check the time zones."));
            }
            if (alone > 0) {
                table.warn(Numbers.count(alone, "row") + " found no partner in " + other.path() + " (line"
                        + (alone > 1 ? "s " : " ") + firstAlone.stream().map(String::valueOf).collect(Collectors
                                .joining(", ")) + (alone > LINES_NAMED ? ", ...)" : ")")
                        + (match.clocks().isEmpty() ? ", by " + match.name().orElseThrow() : ". " + found.describe())
                        + ".");
            }
        }
    }
}
