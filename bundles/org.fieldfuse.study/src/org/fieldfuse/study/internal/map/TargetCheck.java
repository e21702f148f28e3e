package org.fieldfuse.study.internal.map;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.MapPlane;
import org.fieldfuse.study.internal.data.Targets;

/** Sets the targets of a map against its readings, in the plane. */
final class TargetCheck {
    /** A target is near the readings within so many times the diagonal of their box. */
    private static final double NEAR = 5;

    private TargetCheck() {
    }

    /** Targets that all lie far from the readings are in other units or another system, and their map would be flat. */
    static void requireNear(Targets targets, Dataset data) {
        int[] shown = Arrays.stream(data.space().shownInputs()).filter(d -> d >= 0).toArray();
        Points places = targets.readings().points();
        if (data.readings().size() < 2 || shown.length < 2 || places.size() == 0) {
            return;
        }
        Box domain = data.domain();
        double reach = NEAR * Math.hypot(domain.width(shown[0]), domain.width(shown[1]));
        if (IntStream.range(0, places.size()).noneMatch(i -> Arrays.stream(shown).allMatch(d -> Math.abs(places.get(i,
                d)
                - domain.centre()[d]) <= reach))) {
            throw new InputException("No target is near any reading. The readings lie in " + span(domain, data, shown)
                    + ", and the targets in " + span(places.bounds(), data, shown) + ". Write both in one system, and "
                    + "check the order of their columns.");
        }
    }

    /** Says how far off a grid in another system may lie, if that is more than one of its cells. */
    static Optional<String> ofDatum(double[][] levels, MapPlane plane, Dataset data) {
        Reprojection reprojection = data.plane().to(plane, "the readings");
        int[] shown = data.space().shownInputs();
        if (reprojection == Reprojection.NONE || levels[shown[1]].length < 2) {
            return Optional.empty();
        }
        double metres = Reprojection.accuracy(data.plane().system(), plane.system(), data.domain().centre()[shown[0]],
                data.domain().centre()[shown[1]]);
        double cell = (levels[shown[1]][1] - levels[shown[1]][0]) / plane.measure(new Length(1, LengthUnit.M), 0,
                "")[1];
        return metres <= cell ? Optional.empty() : Optional.of("The shift between the datums of " + data.plane()
                .system()
                + " and " + plane.system() + " is good to about " + Numbers.brief(Numbers.round(metres, 2))
                + " m, which is more than a cell.");
    }

    private static String span(Box box, Dataset data, int[] shown) {
        return Arrays.stream(shown).mapToObj(d -> data.space().names().get(d) + " " + Numbers.brief(box.lower()[d])
                + " to " + Numbers.brief(box.upper()[d])).collect(Collectors.joining(" and "));
    }
}
