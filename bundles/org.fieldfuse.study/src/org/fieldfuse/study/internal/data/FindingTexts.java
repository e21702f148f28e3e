package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.screening.Screening;
import org.fieldfuse.study.result.Finding;

/** Puts into words what the check finds among some readings. */
record FindingTexts(Dataset data) {
    /** A warning explains so many findings, and then only says where the others are. */
    private static final int EXPLAINED = 5;
    private static final int RANGES = 6;
    private static final int RANGES_OF_THE_REST = 50;

    /** Of some findings that have one kind and one treatment. */
    static String warning(List<Finding> alike, Origins origins) {
        Finding first = alike.get(0);
        int readings = alike.stream().mapToInt(finding -> finding.places().length).sum();
        String them = readings == 1 ? "it" : "them";
        List<LineRange> rest = alike.stream().skip(EXPLAINED).flatMap(finding -> finding.rows().stream())
                .map(LineRange::of).toList();
        return first.treatment().label() + ": " + Numbers.count(readings, "reading") + ". "
                + alike.stream().limit(EXPLAINED).map(finding -> finding.text() + ". ").collect(Collectors.joining())
                + (rest.isEmpty() ? "" : "The others: " + origins.describe(RANGES_OF_THE_REST, rest) + ". ")
                + switch (first.treatment()) {
                    case LEFT_OUT -> "To use " + them + " all the same, name " + them + " with " + Remedy.KEEP_LINES
                            + ".";
                    case DOUBTED -> "A narrow peak would look the same, so the map is made without " + them
                            + ", and its sd nearby holds the doubt. " + Remedy.KEEP_LINES
                            + " takes a reading as true, and "
                            + Remedy.LEAVE_OUT + " as false.";
                    case WEIGHTED -> Remedy.OUTLIERS.as("keep") + " gives all the same weight.";
                    case KEPT -> "The map uses " + them + (first.kind() == Finding.Kind.FAR
                            ? ", and its grid does not reach there unless " + Remedy.BOUNDS + " say so." : ".");
                };
    }

    String summary(int[] rows) {
        return where(rows) + ": a total, a mean or the like of the other rows";
    }

    String copies(int[] rows) {
        return where(rows) + ": " + (rows.length == 1 ? "a copy of an earlier row" : "copies of earlier rows");
    }

    String noFix(int[] rows) {
        return where(rows) + ": " + place(rows[0], plane()) + " stands for an unknown position";
    }

    String code(int[] rows) {
        return where(rows) + ": " + data.quantity().name() + " is " + Numbers.exact(data.readings().values()[rows[0]])
                + ", which the other readings contradict, as they do a code for no reading";
    }

    String frozen(int[] rows) {
        return where(rows) + ": the position stays at " + place(rows[0], plane()) + " while the sensor moves on";
    }

    String far(int[] rows) {
        return where(rows) + ": the position " + place(rows[0], IntStream.range(0, data.space().dimension()))
                + " is far from all others";
    }

    /** The {@code error} is how far the modelled value lies above what is expected. */
    String spike(int row, double error) {
        return where(row) + ": " + data.quantity().name() + " is " + value(data.readings().values()[row])
                + ", where its neighbours expect " + value(data.readings().values()[row] - error);
    }

    String noisy(int[] rows) {
        return where(rows) + ": errors with heavy tails, where less weight makes a better map of held-out readings";
    }

    String stuck(int[] rows, boolean isStation) {
        return where(rows) + ": " + sensor(rows, isStation) + " repeats the value "
                + value(data.readings().values()[rows[0]]) + " in " + Numbers.count(rows.length, "reading");
    }

    String off(Screening.Contradiction found, boolean isStation) {
        boolean isSteady = Math.abs(found.error()) > found.size() / 2;
        double size = isSteady ? Math.abs(found.error()) : found.size();
        String side = found.error() > 0 ? " above" : " below";
        String amount = data.scale().isLog() ? "a factor of " + Numbers.brief(Numbers.round(Math.exp(size),
                2)) : Numbers.brief(Numbers.round(size, 2));
        return where(found.rows()) + ": " + sensor(found.rows(), isStation) + " reads about " + amount
                + (isSteady ? side : " away from") + " what the others expect";
    }

    private String where(int... rows) {
        return data.origins().describe(RANGES, rows);
    }

    private String value(double modelled) {
        return Numbers.brief(data.scale().original(modelled));
    }

    private String sensor(int[] rows, boolean isStation) {
        if (isStation) {
            return "the station at " + place(rows[0], plane());
        }
        return data.hasAgents() ? "the agent " + data.log().names().get(data.log().agent()[rows[0]]) : "the sensor";
    }

    private IntStream plane() {
        return Arrays.stream(data.space().shownInputs()).filter(d -> d >= 0 && !data.space().axes().get(d).isTime());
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

