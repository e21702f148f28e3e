package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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
        List<LineRange> ranges = ranges(rows);
        Map<String, List<LineRange>> byFile = ranges.stream().limit(most)
                .collect(Collectors.groupingBy(LineRange::file, LinkedHashMap::new, Collectors.toList()));
        int more = ranges.stream().skip(most).mapToInt(range -> range.to() - range.from() + 1).sum();
        return byFile.entrySet().stream().map(each -> each.getKey() + (areCells ? ", cell" : ", line")
                + (each.getValue().get(0).from() == each.getValue().get(each.getValue().size() - 1).to() ? " " : "s ")
                + each.getValue().stream().map(range -> new LineRange("", range.from(), range.to()).toString())
                .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; ")) + (more == 0 ? "" : " and " + more + " more");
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
