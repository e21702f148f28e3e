package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.solver.internal.algebra.Vectors;

/** Columns of numbers in memory, which stand for a file. */
public record ArrayFile(Path path, Map<String, double[]> arrays) implements DataFile {
    @Override
    public List<Column> columns() {
        return arrays.keySet().stream().map(name -> new Column(name, Column.Type.NUMBER, "")).toList();
    }

    @Override
    public void read(Query query, TableBuilder table) {
        double[][] wanted = query.numbers().stream().map(name -> arrays.get(column(name).name()))
                .toArray(double[][]::new);
        double[] labels = query.label() == null ? null : arrays.get(column(query.label()).name());
        int rows = arrays.values().iterator().next().length;
        for (int i = 0; i < rows; i++) {
            int row = i;
            if (!table.add(Vectors.of(wanted.length, c -> wanted[c][row]),
                    labels == null || Double.isNaN(labels[row]) ? null : Numbers.exact(labels[row]), row + 1)) {
                return;
            }
        }
    }
}
