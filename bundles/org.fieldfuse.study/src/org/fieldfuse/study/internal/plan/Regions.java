package org.fieldfuse.study.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.planning.Region;
import org.fieldfuse.study.internal.data.Dataset;

/** Where the agents of a study can go. */
public final class Regions {
    private Regions() {
    }

    /** Outside the plane it lies at the latest time that was read, and otherwise in the middle. */
    public static Region of(Dataset data) {
        double[] through = data.extent().centre();
        for (int d = 0; d < through.length; d++) {
            if (data.space().axes().get(d).isTime()) {
                through[d] = Arrays.stream(data.readings().points().axes()[d]).max().orElse(data.domain().lower()[d]);
            }
        }
        Optional<Mask> mask = data.frame().mask();
        boolean isGeographic = data.space().isGeographic();
        return new Region(data.space(), data.extent(), through, (from, to) -> mask.isEmpty() || mask.get().covers(from,
                to,
                isGeographic));
    }

    /** A start as the user gave it, with its longitude turned into the domain. It has the plane's inputs, or all. */
    public static double[] start(double[] given, Region region) {
        Space space = region.space();
        String text = Arrays.stream(given).mapToObj(Numbers::exact).collect(Collectors.joining(","));
        List<String> plane = Arrays.stream(space.shownInputs()).mapToObj(space.names()::get).toList();
        if (given.length != 2 && given.length != space.dimension() || !Arrays.stream(given)
                .allMatch(Double::isFinite)) {
            throw new InputException("A start needs a number for each of " + String.join(", ", plane) + ", but is "
                    + text + ".");
        }
        double[] point = space.unwrap(Points.of(given.length == space.dimension() ? given : region.point(given)),
                region.domain()).point(0);
        Box box = region.box();
        if (!box.contains(region.place(point))) {
            throw new InputException("The start " + text + " is outside the domain, " + IntStream.range(0, 2)
                    .mapToObj(d -> plane.get(d) + " "
                    + Numbers.exact(box.lower()[d]) + " to " + Numbers.exact(box.upper()[d]))
                    .collect(Collectors.joining(" and ")) + ". Move it, or widen the bounds.");
        }
        if (!region.contains(region.place(point))) {
            throw new InputException("The start " + text
                    + " is outside the mask, or in one of its holes. Move it, or change the mask.");
        }
        return point;
    }

    /** A length as plans measure it: in the unit of the inputs, or in km for longitude and latitude. */
    public static double measure(Length length, Dataset data, String what) {
        return data.space().isGeographic() && length.unit() != LengthUnit.NONE ? length.metres() / 1000
                : data.plane().measure(length, 0, what)[1];
    }
}
