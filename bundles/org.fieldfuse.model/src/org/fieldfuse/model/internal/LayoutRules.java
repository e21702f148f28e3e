package org.fieldfuse.model.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

import org.eclipse.emf.ecore.EObject;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Area;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;

/** Checks a study's areas and support sets. */
final class LayoutRules {
    private final Study study;
    private final ProblemCollector problems;
    private final int dimension;

    LayoutRules(Study study, ProblemCollector problems) {
        this.study = study;
        this.problems = problems;
        this.dimension = study.getDomain().getInputs().size();
    }

    void validate() {
        double areas = areas();
        SupportDesign support = study.getSupport();
        rule(support, support.getSize(), support.getPlacement(), support.getMargin());
        Set<Integer> seen = new HashSet<>();
        for (AreaSupport set : support.getSets()) {
            int area = set.getArea();
            String name = area == Studies.COMMON ? "The common support set" : "The support set of area " + area;
            problems.require(area >= Studies.COMMON && area < areas, set, area == Studies.COMMON || areas > 0
                    ? name + " has no such area. The areas are numbered from 0 to " + (long) (areas - 1) + "."
                    : name + " needs the areas to be given, and they are automatic.");
            problems.require(seen.add(area), set, area, name + " is given twice. Remove one.");
            if (set.getSize() != null) {
                rule(set, set.getSize(), set.getPlacement(), Objects.requireNonNullElse(set.getMargin(), 0.0));
                continue;
            }
            problems.require(!set.getPoints().isEmpty(), set, area,
                    name + " is empty. Add a point, or apply a placement.");
            problems.require(set.getPoints().stream().allMatch(point -> point.size() == dimension), set, area,
                    name + " has a point without exactly " + Numbers.count(dimension, "coordinate") + ".");
            problems.attempt(set, () -> Limits.require(set.getPoints().size(), Limits.SUPPORT_SIZE, "support points",
                    "Use fewer"));
        }
    }

    private void rule(EObject element, Tuple size, String placement, double margin) {
        if (size != null) {
            problems.counts(size, element, "support points", Limits.SUPPORT_SIZE, 1, dimension);
        }
        if (placement != null) {
            problems.attempt(element, () -> Extensions.placement(placement));
        }
        problems.require(margin >= 0 && margin <= 10, element,
                "The margin is a share of an area's width, from 0 to 10, but is " + margin + ".");
    }

    /** The number of areas: zero if they are automatic, and infinite if it cannot be told. */
    private double areas() {
        if (study.getAreas() instanceof GridAreas grid) {
            return problems.counts(grid.getCounts(), grid, "areas", Limits.AREAS, dimension) ? grid.getCounts()
                    .product()
                    : Double.POSITIVE_INFINITY;
        }
        if (study.getAreas() instanceof BalancedAreas balanced) {
            problems.counts(Tuple.of(balanced.getCount()), balanced, "areas", Limits.AREAS, 1);
            return balanced.getCount();
        }
        if (study.getAreas() instanceof ListedAreas listed) {
            List<Area> areas = listed.getAreas();
            if (problems.require(!areas.isEmpty(), listed, "The study has no area. Lay a grid.")
                    && problems.counts(Tuple.of(areas.size()), listed, "areas", Limits.AREAS, 1)
                    && IntStream.range(0, areas.size()).filter(i -> !isBox(areas.get(i), i)).count() == 0) {
                overlaps(areas);
            }
            return areas.size();
        }
        return 0;
    }

    private boolean isBox(Area area, int index) {
        return problems.require(Studies.isBox(area, dimension), area, index,
                "Area " + index + " needs a lower and a greater upper bound for each of "
                        + Numbers.count(dimension, "input") + ".");
    }

    private void overlaps(List<Area> areas) {
        Partition partition = new Partition(areas.stream().map(Studies::box).toList());
        Optional<Box> domain = Studies.bounds(study);
        for (int a = 0; a < areas.size() && !problems.isFull(); a++) {
            Box box = partition.area(a);
            problems.require(domain.map(box::overlaps).orElse(true), areas.get(a), a,
                    "Area " + a + " lies outside the domain. Move it, or widen the bounds.");
            for (int b : partition.touching(box)) {
                if (b < a && box.overlaps(partition.area(b))) {
                    problems.require(false, areas.get(a), a, "Areas " + b + " and " + a
                            + " overlap. Move a border so that each place is in one area only.");
                }
            }
        }
    }
}
