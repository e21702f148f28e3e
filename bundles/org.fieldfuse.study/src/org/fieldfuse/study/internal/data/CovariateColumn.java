package org.fieldfuse.study.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.CovariateKind;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.screening.Codes;
import org.fieldfuse.study.internal.settings.CovariateSettings;

/**
 * A covariate's values as a file has them.
 *
 * @param values numbers, or indices into the labels; NaN where there is none
 * @param labels the texts of a column of text; null for a column of numbers
 */
record CovariateColumn(double[] values, List<String> labels) implements Serializable {

    /** Whole numbers are taken for categories if there are at most so many, each read so many times on average. */
    private static final int FEW_CODES = 10;
    private static final int READINGS_PER_CODE = 5;
    private static final int MOST_CATEGORIES = 200;

    /** Those of some columns that can be read together with the readings. A query has room for one column of text. */
    static List<String> numeric(List<String> names, List<DataFile> files) {
        return names.stream().filter(name -> files.stream().noneMatch(file -> file.column(name)
                .type() == Column.Type.TEXT)).toList();
    }

    /** For the rows that a query read from these files. A column of text takes a pass of its own. */
    static CovariateColumn read(String name, Query query, List<DataFile> files, Table rows, ReadOptions options,
            Engine engine) {
        int column = query.numbers().lastIndexOf(name);
        if (column >= query.required()) {
            return new CovariateColumn(Codes.withoutMarks(rows.numbers()[column]), null);
        }
        return join(IntStream.range(0, files.size()).mapToObj(f -> {
            // The cells of a grid are numbered by all that is read, and a covariate may have one value for many.
            Table own = Table.read(files.subList(f, f + 1), new Query(files.get(f).isGrid() ? query.numbers()
                    : List.of(), 0, name, List.of(), Integer.MAX_VALUE), options, engine.workers()::checkCancelled);
            Map<Integer, Integer> labelOfLine = new HashMap<>();
            IntStream.range(0, own.size()).forEach(row -> labelOfLine.put(own.lines()[row], own.labels()[row]));
            return new CovariateColumn(Arrays.stream(rows.lines(), f == 0 ? 0 : rows.fileEnds()[f - 1],
                    rows.fileEnds()[f]).mapToDouble(line -> labelOfLine.containsKey(line) ? labelOfLine.get(line)
                            : Double.NaN).toArray(), own.labelNames());
        }).toList());
    }

    /** One after another. They are of text if any is. */
    static CovariateColumn join(List<CovariateColumn> parts) {
        if (parts.stream().allMatch(part -> part.labels == null)) {
            return new CovariateColumn(Vectors.join(parts.stream().map(CovariateColumn::values).toList()), null);
        }
        Map<String, Integer> numbers = new LinkedHashMap<>();
        double[] values = parts.stream().flatMapToDouble(part -> Arrays.stream(part.values).map(value ->
                Double.isNaN(value) ? value : numbers.computeIfAbsent(part.text(value), text -> numbers.size())))
                .toArray();
        return new CovariateColumn(values, List.copyOf(numbers.keySet()));
    }

    /** Tells whether these, the values at the readings, are amounts or categories. */
    Covariate describe(CovariateSettings source) {
        String name = source.name();
        if (labels != null && source.kind() == CovariateKind.NUMBER) {
            throw new InputException("The covariate " + name + " holds text, so it cannot be a number.");
        }
        double[] distinct = Arrays.stream(values).filter(Double::isFinite).distinct().limit(MOST_CATEGORIES + 1L)
                .sorted().toArray();
        boolean areCodes = distinct.length <= FEW_CODES && values.length >= READINGS_PER_CODE * distinct.length
                && Arrays.stream(distinct).allMatch(value -> value == Math.rint(value));
        boolean isNumber = source.kind() == CovariateKind.NUMBER || source.kind() == CovariateKind.AUTOMATIC
                && !areCodes;
        if (labels == null && isNumber) {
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
