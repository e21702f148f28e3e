package org.fieldfuse.io.internal.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.io.Column;

/** The rows of a file that meet some conditions. The others are not even parsed. */
public final class ChosenRows extends ViewedFile {
    private final List<Condition> conditions;
    /** By the variables that are read, which number a grid's cells, the lines that fail. */
    private final Map<List<String>, BitSet> failing = new ConcurrentHashMap<>();
    private final Map<Condition, List<String>> namesIn = new ConcurrentHashMap<>();

    private ChosenRows(DataFile inner, List<Condition> conditions, ReadOptions options) {
        super(inner, options);
        this.conditions = conditions;
        conditions.forEach(condition -> inner.column(condition.column()));
    }

    public static DataFile of(DataFile file, List<Condition> conditions, ReadOptions options) {
        return conditions.isEmpty() ? file : new ChosenRows(file, conditions, options);
    }

    /** The lines of a query that fail those conditions whose columns a file has. */
    public static IntPredicate failing(DataFile file, Query query, List<Condition> conditions, ReadOptions options) {
        return new ChosenRows(file, conditions.stream().filter(each -> file.find(each.column()).isPresent()).toList(),
                options).failing(query)::get;
    }

    /** Fails if a condition on a column of text names a value that no row had, in some files that were read. */
    public static void requireNames(List<DataFile> files) {
        List<ChosenRows> all = files.stream().filter(file -> file instanceof ChosenRows && !file.isGrid())
                .map(ChosenRows.class::cast).toList();
        for (Condition condition : all.isEmpty() ? List.<Condition>of() : all.get(0).conditions) {
            if (condition.isList() && all.get(0).column(condition.column()).type() == Column.Type.TEXT) {
                Set<String> names = new LinkedHashSet<>();
                all.forEach(file -> names.addAll(file.namesIn.getOrDefault(condition, List.of())));
                List<String> wanted = condition.values();
                Predicate<String> isThere = name -> names.contains(name) || Cells.isMissing(name);
                if (!isThere.test(wanted.get(0)) && (wanted.size() == 1 || !wanted.stream().skip(1)
                        .allMatch(isThere))) {
                    throw new InputException("The condition " + condition + " names a value that no row has. The "
                            + "column has " + Names.list(names.stream().filter(name -> !name.isEmpty())) + ".");
                }
            }
        }
    }

    @Override
    DataFile of(DataFile other) {
        return new ChosenRows(other, conditions, options);
    }

    @Override
    public void read(Query query, TableBuilder table) {
        table.passOver(failing(query));
        inner.read(query, table);
    }

    private BitSet failing(Query query) {
        return failing.computeIfAbsent(isGrid() ? query.numbers() : List.of(), beside -> {
            BitSet lines = new BitSet();
            conditions.forEach(condition -> mark(condition, beside, lines));
            return lines;
        });
    }

    private void mark(Condition condition, List<String> beside, BitSet lines) {
        CellTest test = new CellTest(condition, options);
        Column column = inner.column(condition.column());
        if (column.type() != Column.Type.TEXT && (test.isOfNumbers() || isGrid())) {
            scan(inner, Stream.concat(beside.stream(), Stream.of(column.name())).toList(), null, table -> IntStream
                    .range(0, table.size()).filter(row -> !test.holds(table.numbers()[beside.size()][row]))
                    .forEach(row -> lines.set(table.lines()[row])));
            return;
        }
        List<Boolean> verdicts = new ArrayList<>();
        scan(inner, beside, column.name(), table -> {
            namesIn.put(condition, table.labelNames());
            table.labelNames().stream().skip(verdicts.size()).map(test::holds).forEach(verdicts::add);
            IntStream.range(0, table.size()).filter(row -> !verdicts.get(table.labels()[row]))
                    .forEach(row -> lines.set(table.lines()[row]));
        });
    }
}
