package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.internal.LineRange;

/**
 * Where each reading is written.
 *
 * @param files their short names
 * @param file for each reading, an index into them
 * @param line for each reading, its line or its cell, from 1
 */
public record Origins(List<String> files, boolean areCells, int[] file, int[] line) {

    static Origins of(Table table, List<String> paths, DataFile first) {
        int[] file = new int[table.size()];
        for (int f = 1; f < table.fileEnds().length; f++) {
            Arrays.fill(file, table.fileEnds()[f - 1], table.fileEnds()[f], f);
        }
        return new Origins(LineRange.labels(paths), first.isGrid(), file, table.lines());
    }

    Origins select(int[] rows) {
        return new Origins(files, areCells, Arrays.stream(rows).map(row -> file[row]).toArray(), Arrays.stream(rows)
                .map(row -> line[row]).toArray());
    }

    /** "a.csv, line 2", or "a.csv, lines 2-21, 40". At {@code most} so many ranges are written out. */
    public String describe(int most, int... rows) {
        return describe(most, ranges(rows));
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

    /** The rows that some entries of a study name, such as 2, 17-20 or b.csv:5, where it has these files. */
    BitSet named(List<String> entries, List<String> paths) {
        Map<Integer, BitSet> lines = new HashMap<>();
        int last = entries.isEmpty() ? 0 : Arrays.stream(line).max().orElse(0);
        entries.stream().map(LineRange::parse).filter(range -> range.from() <= last).forEach(range -> lines
                .computeIfAbsent(range.fileAmong(paths), f -> new BitSet()).set(range.from(),
                        Math.min(last, range.to()) + 1));
        BitSet rows = new BitSet();
        IntStream.range(0, lines.isEmpty() ? 0 : line.length).filter(row -> lines.containsKey(file[row])
                && lines.get(file[row]).get(line[row])).forEach(rows::set);
        return rows;
    }

    /** As few ranges as hold some readings. */
    List<LineRange> ranges(int[] rows) {
        int[] sorted = Arrays.stream(rows).sorted().toArray();
        List<LineRange> ranges = new ArrayList<>();
        for (int from = 0, to = 1; from < sorted.length; to++) {
            if (to == sorted.length || file[sorted[to]] != file[sorted[from]] || line[sorted[to]] != line[sorted[to
                    - 1]] + 1) {
                ranges.add(new LineRange(files.get(file[sorted[from]]), line[sorted[from]], line[sorted[to - 1]]));
                from = to;
            }
        }
        return ranges;
    }
}
