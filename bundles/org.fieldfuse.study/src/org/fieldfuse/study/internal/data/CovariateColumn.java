package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.CovariateSource;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.screening.Codes;

/**
 * A covariate's values as a file has them.
 *
 * @param values numbers, or indices into the labels; NaN where there is none
 * @param labels the texts of a column of text; null for a column of numbers
 */
record CovariateColumn(double[] values, List<String> labels) {
    /** Whole numbers are taken for categories if there are at most so many, each read so many times on average. */
    private static final int FEW_CODES = 10;
    private static final int READINGS_PER_CODE = 5;
    private static final int MOST_CATEGORIES = 200;

    /** For the rows of a table that was read from these files. */
    static CovariateColumn read(String name, List<String> inputs, List<DataFile> files, Table rows,
            ReadOptions options, Engine engine) {
        boolean isText = files.stream().anyMatch(file -> file.column(name).type() == Column.Type.TEXT);
        List<String> labels = new ArrayList<>();
        double[] values = new double[rows.size()];
        for (int f = 0; f < files.size(); f++) {
            // The cells of a grid are numbered by all that is read, and a covariate may have one value for many.
            Stream<String> placing = inputs.stream().limit(files.get(f).isGrid() ? inputs.size() : 0);
            Table own = Table.read(files.subList(f, f + 1), new Query(Stream.concat(Stream.of(name).limit(isText ? 0
                    : 1), placing).toList(), isText ? 0
                    : 1,
                    isText ? name : null, List.of(), Integer.MAX_VALUE), options, engine.workers()::checkCancelled);
            Map<Integer, Integer> rowOfLine = new HashMap<>();
            IntStream.range(0, own.size()).forEach(row -> rowOfLine.put(own.lines()[row], row));
            for (int i = f == 0 ? 0 : rows.fileEnds()[f - 1]; i < rows.fileEnds()[f]; i++) {
                Integer row = rowOfLine.get(rows.lines()[i]);
                values[i] = row == null ? Double.NaN : isText ? labels.size() + own.labels()[row]
                        : own.numbers()[0][row];
            }
            labels.addAll(own.labelNames());
        }
        return isText ? new CovariateColumn(values, labels) : new CovariateColumn(Codes.withoutMarks(values), null);
    }

    /** Tells whether these, the values at the readings, are amounts or categories. */
    Covariate describe(CovariateSource source) {
        String name = source.name();
        if (labels != null && source.kind() == CovariateSource.Kind.NUMBER) {
            throw new InputException("The covariate " + name + " holds text, so it cannot be a number.");
        }
        double[] distinct = Arrays.stream(values).filter(Double::isFinite).distinct().limit(MOST_CATEGORIES + 1L)
                .sorted().toArray();
        boolean areCodes = distinct.length <= FEW_CODES && values.length >= READINGS_PER_CODE * distinct.length
                && Arrays.stream(distinct).allMatch(value -> value == Math.rint(value));
        if (labels == null && (source.kind() == CovariateSource.Kind.AUTOMATIC ? !areCodes
                : source.kind() == CovariateSource.Kind.NUMBER)) {
            return new Covariate(name, List.of());
        }
        if (distinct.length > MOST_CATEGORIES) {
            throw new InputException("The covariate " + name + " has over " + MOST_CATEGORIES + " categories, too many "
                    + "to learn a level for each. Join some, or leave it out.");
        }
        Stream<String> levels = Arrays.stream(distinct).mapToObj(this::text).distinct();
        return new Covariate(name, (labels == null ? levels : levels.sorted()).toList());
    }

    /** As the solver takes them. A category that no reading has counts as missing. */
    double[] as(Covariate covariate) {
        if (!covariate.isCategory() && labels != null) {
            throw new InputException("The covariate " + covariate.name() + " is a number at the readings, and text at "
                    + "the targets. Write it the same way in both.");
        }
        Map<Double, Integer> levels = new HashMap<>();
        return !covariate.isCategory() ? values : Arrays.stream(values).map(value -> Double.isNaN(value) ? -1
                : levels.computeIfAbsent(value, key -> covariate.levels().indexOf(text(key))))
                .map(level -> level < 0 ? Double.NaN : level).toArray();
    }

    CovariateColumn select(int[] rows) {
        return new CovariateColumn(Vectors.select(values, rows), labels);
    }

    private String text(double value) {
        return labels == null ? Numbers.exact(value) : labels.get((int) value);
    }
}
