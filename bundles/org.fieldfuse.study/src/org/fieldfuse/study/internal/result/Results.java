package org.fieldfuse.study.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** All that a run gave, or has given so far. Immutable. */
public record Results(Map<Sheet, ResultTable> tables) {
    /** Keys of {@link Sheet#ABOUT} with this prefix serve the pictures, and are not part of the design. */
    public static final String SHOWN = "shown.";

    public ResultTable get(Sheet sheet) {
        return tables.get(sheet);
    }

    /** A value of {@link Sheet#ABOUT}, or empty. */
    public String about(String key) {
        return get(Sheet.ABOUT).where("key", key).texts("value").stream().findFirst().orElse("");
    }

    public List<String> methods() {
        return get(Sheet.SCORES).texts("method");
    }

    /** The swept values of the trial that the pictures show, by column. */
    public Map<String, Double> shown() {
        return Sheet.SWEEPS.stream()
                .collect(Collectors.toMap(column -> column, column -> about(SHOWN + column).isEmpty()
                ? Double.NaN : Double.valueOf(about(SHOWN + column))));
    }

    /** The columns that take more than one value, or will once the run is over. */
    public List<String> swept() {
        return Sheet.SWEEPS.stream().filter(List.of(about(SHOWN + "swept").split(" "))::contains).toList();
    }

    /** A table of trials, cut to the one that the pictures show. */
    public ResultTable shownTrial(Sheet sheet) {
        return get(sheet).where("repeat", 0.0).where(shown());
    }

    /** For each method and setting, the mean of each score over the repeats, and its standard error. */
    public ResultTable summary() {
        ResultTable scores = get(Sheet.SCORES);
        int first = scores.indexOf("rmse");
        List<String> columns = new ArrayList<>(List.of("method"));
        columns.addAll(Sheet.SWEEPS);
        int[] keys = columns.stream().mapToInt(scores::indexOf).toArray();
        columns.add("repeats");
        scores.columns().subList(first, scores.columns().size()).forEach(c -> columns.addAll(List.of(c, c + "_se")));
        Map<List<Object>, List<List<Object>>> groups = scores.rows().stream().collect(Collectors.groupingBy(
                row -> Arrays.stream(keys).mapToObj(row::get).toList(), LinkedHashMap::new, Collectors.toList()));
        List<List<Object>> rows = new ArrayList<>();
        groups.forEach((key, members) -> {
            List<Object> row = new ArrayList<>(key);
            row.add((double) members.size());
            for (int c = first; c < scores.columns().size(); c++) {
                int column = c;
                Average average = Average.of(members.stream().mapToDouble(cells -> (Double) cells.get(column))
                        .toArray());
                row.addAll(List.of(average.mean(), average.standardError()));
            }
            rows.add(List.copyOf(row));
        });
        return new ResultTable(List.copyOf(columns), List.copyOf(rows));
    }
}
