package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.screening.Screening;

/** Puts into words what the check finds. */
final class FindingTexts {
    /** A warning explains so many findings, and then only says where the others are. */
    private static final int EXPLAINED = 5;
    private static final int RANGES = 6;
    private static final int RANGES_OF_THE_REST = 50;

    private final Dataset data;
    private final List<Finding> findings = new ArrayList<>();
    private final List<int[]> rowsOfFindings = new ArrayList<>();

    FindingTexts(Dataset data) {
        this.data = data;
    }

    void far(int[] rows) {
        add(Finding.Kind.FAR, rows, where(rows) + ": the position " + place(rows[0], IntStream.range(0, data.space()
                .dimension())) + " is far from all others", null);
    }

    /** The {@code error} is how far the modelled value lies above what is expected. */
    void spike(int row, double error) {
        add(Finding.Kind.SPIKE, new int[] {row}, where(row) + ": " + data.quantity().name() + " is "
                + value(data.readings().values()[row])
                + ", where its neighbours expect " + value(data.readings().values()[row] - error), null);
    }

    void stuck(int[] rows, boolean isAgent) {
        add(Finding.Kind.STUCK, rows, where(rows) + ": " + sensor(rows, isAgent) + " repeats the value "
                + value(data.readings().values()[rows[0]]) + " in " + Numbers.count(rows.length, "reading"),
                isAgent ? wholeAgent(rows) : null);
    }

    void off(Screening.Contradiction found, boolean isAgent) {
        int[] rows = found.rows();
        boolean isSteady = Math.abs(found.error()) > found.size() / 2;
        double size = isSteady ? Math.abs(found.error()) : found.size();
        String amount = data.quantity().scale().isLog() ? "a factor of " + Numbers.brief(Numbers.round(Math.exp(size),
                2)) : Numbers.brief(Numbers.round(size, 2));
        add(Finding.Kind.OFF, rows, where(rows) + ": " + sensor(rows, isAgent) + " reads about " + amount
                + (!isSteady ? " away from" : found.error() > 0 ? " above" : " below") + " what the others expect",
                isAgent ? wholeAgent(rows) : null);
    }

    Findings finish(boolean areDropped, Map<String, Double> offsets) {
        return new Findings(List.copyOf(findings), areDropped, offsets, findings.stream().map(Finding::kind)
                .distinct().sorted().map(kind -> warning(kind, areDropped)).toList());
    }

    private String warning(Finding.Kind kind, boolean areDropped) {
        int[] own = IntStream.range(0, findings.size()).filter(i -> findings.get(i).kind() == kind).toArray();
        int[] rest = Arrays.stream(own).skip(EXPLAINED).flatMap(i -> Arrays.stream(rowsOfFindings.get(i))).toArray();
        int readings = Arrays.stream(own).map(i -> rowsOfFindings.get(i).length).sum();
        String them = readings == 1 ? "it" : "them";
        return kind.headline(own.length) + ". " + Arrays.stream(own).limit(EXPLAINED).mapToObj(i -> findings.get(i)
                .text() + ". ").collect(Collectors.joining())
                + (rest.length == 0 ? "" : "The others: " + data.origins().describe(areDropped ? Integer.MAX_VALUE
                : RANGES_OF_THE_REST, rest) + ". ")
                + (areDropped ? "Left out " + Numbers.count(readings, "reading") + "."
                        : "The map uses " + them + ". Correct " + them + ", or leave " + them
                        + " out with --outliers drop" + (kind == Finding.Kind.FAR ? " or --bounds." : "."));
    }

    private void add(Finding.Kind kind, int[] rows, String text, String agent) {
        findings.add(new Finding(kind, text, data.readings().points().select(rows), data.origins().ranges(rows),
                agent));
        rowsOfFindings.add(rows);
    }

    private String where(int... rows) {
        return data.origins().describe(RANGES, rows);
    }

    private String value(double modelled) {
        return Numbers.brief(data.quantity().scale().original(modelled));
    }

    private String sensor(int[] rows, boolean isAgent) {
        return isAgent ? "the agent " + data.log().names().get(data.log().agent()[rows[0]])
                : "the station at " + place(rows[0], Arrays.stream(data.space().shownInputs()).filter(d -> d >= 0
                && !data.space().axes().get(d).isTime()));
    }

    /** The agent's name if the rows are all of its own. */
    private String wholeAgent(int[] rows) {
        int agent = data.log().agent()[rows[0]];
        return rows.length == Arrays.stream(data.log().agent()).filter(other -> other == agent).count() ? data.log()
                .names().get(agent) : null;
    }

    private String place(int row, IntStream inputs) {
        return inputs.mapToObj(d -> {
            Axis axis = data.space().axes().get(d);
            double value = data.readings().points().get(row, d);
            return axis.name() + " " + (axis.kind() == Axis.Kind.DATE ? Dates.format(value)
                    : Numbers.exact(Numbers.round(value, 7)));
        }).collect(Collectors.joining(", "));
    }
}
