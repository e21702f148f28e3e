package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.study.internal.settings.KnownRows;

/** Finds the readings that a study names: by their contents where it knows those, and otherwise by their lines. */
public final class NamedRows {

    private final Origins origins;
    private final List<String> paths;
    private final BitSet taken = new BitSet();
    private final Lazy<Map<Long, List<Integer>>> byContent;

    private NamedRows(Origins origins, List<String> paths, List<KnownRows> entries) {
        this.origins = origins;
        this.paths = paths;
        byContent = new Lazy<>(() -> {
            Set<Long> wanted = entries.stream().flatMap(entry -> entry.contents().stream()).collect(Collectors.toSet());
            return IntStream.range(0, origins.line().length).filter(row -> wanted.contains(origins.content()[row]))
                    .boxed().collect(Collectors.groupingBy(row -> origins.content()[row]));
        });
    }

    /** For each entry its rows, among readings in the order of the files that a study names by these paths. */
    public static List<int[]> find(Origins origins, List<String> paths, List<KnownRows> entries) {
        NamedRows search = new NamedRows(origins, paths, entries);
        return entries.stream().map(entry -> entry.columns().equals(origins.columns()) ? search.byContents(entry)
                : search.byLines(entry.lines())).toList();
    }

    /** The entries, with the contents of those that were known by their lines alone. */
    public static List<KnownRows> withContents(Origins origins, List<String> paths, List<KnownRows> entries) {
        List<int[]> rows = find(origins, paths, entries);
        return IntStream.range(0, entries.size()).mapToObj(e -> entries.get(e).columns().equals(origins.columns())
                ? entries.get(e) : origins.known(entries.get(e).lines(), rows.get(e))).toList();
    }

    static BitSet union(List<int[]> rows) {
        BitSet all = new BitSet();
        rows.stream().flatMapToInt(Arrays::stream).forEach(all::set);
        return all;
    }

    /** Of rows that are alike, each content names one: that on its own lines if there is one. */
    private int[] byContents(KnownRows entry) {
        IntPredicate hasMoved = row -> origins.line()[row] < entry.lines().from()
                || origins.line()[row] > entry.lines().to();
        IntStream.Builder rows = IntStream.builder();
        for (long content : entry.contents()) {
            byContent.get().getOrDefault(content, List.of()).stream().filter(row -> !taken.get(row))
                    .min(Comparator.comparing(hasMoved::test)).ifPresent(row -> {
                        taken.set(row);
                        rows.add(row);
                    });
        }
        return rows.build().toArray();
    }

    private int[] byLines(LineRange lines) {
        int file = lines.fileAmong(paths);
        return IntStream.range(0, origins.line().length).filter(row -> origins.file()[row] == file
                && origins.line()[row] >= lines.from() && origins.line()[row] <= lines.to()).toArray();
    }
}
