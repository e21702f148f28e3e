package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.placement.SupportRule;

/** Changes to support sets. Touching one point of a set that a rule made turns that set, alone, into a list. */
public final class SupportEdits {
    private SupportEdits() {
    }

    /** Gives a rule to some areas; or to all if there are none, which removes every exception. */
    public static void apply(Study study, ResolvedDesign resolved, int[] areas, SupportRule rule) {
        SupportDesign support = study.getSupport();
        if (areas.length == 0) {
            support.setSize(Tuple.of(rule.shape()));
            support.setPlacement(rule.placement().id());
            support.setMargin(rule.margin());
            support.getSets().removeIf(set -> set.getArea() != Studies.COMMON);
        }
        for (int area : areas) {
            AreaSupport set = fresh(study, resolved, area);
            set.setSize(Tuple.of(rule.shape()));
            set.setPlacement(rule.placement().id());
            set.setMargin(rule.margin());
        }
    }

    /** Reads a rule as typed, and refuses one that could not be used. */
    public static SupportRule rule(String placement, String size, String margin, int dimension) {
        Tuple shape = Tuple.valueOf(size);
        if (!shape.isCounts() || shape.size() != 1 && shape.size() != dimension) {
            throw new InputException("The size must be one whole number, or one for each input, such as 64 or 8x8.");
        }
        Limits.require(shape.product(), Limits.SUPPORT_SIZE, "support points", "Use fewer");
        double share = Numbers.parse(margin, "The margin");
        if (share < 0 || share > 10) {
            throw new InputException("The margin is a share of an area's width, from 0 to 10.");
        }
        return new SupportRule(Extensions.placement(placement), shape.ints(), share);
    }

    /** The rule of an area, or the one that it would have if its points were not set by hand. */
    public static SupportRule ruleOf(Study study, ResolvedDesign resolved, int area) {
        SupportRule usual = resolved.rule();
        return own(study, area).filter(set -> set.getSize() != null).map(set -> new SupportRule(
                Extensions.placements().values().stream().filter(p -> p.id().equals(set.getPlacement())).findFirst()
                .orElse(usual.placement()),
                set.getSize().ints(), Objects.requireNonNullElse(set.getMargin(), usual.margin()))).orElse(usual);
    }

    public static void add(Study study, ResolvedDesign resolved, int area, double[] point) {
        if (points(resolved, area).contains(Tuple.of(point))) {
            throw new InputException("Area " + area + " has a support point there already.");
        }
        add(study, resolved, area, Points.of(point));
    }

    /** Points that the set has already are passed over. */
    public static void add(Study study, ResolvedDesign resolved, int area, Points more) {
        List<Tuple> points = points(resolved, area);
        Studies.tuples(more).stream().filter(point -> !points.contains(point)).forEach(points::add);
        setPoints(study, resolved, area, points);
    }

    /** Moves points; one for which the change gives null is deleted. */
    public static void change(Study study, ResolvedDesign resolved, List<Element.OfPoint> chosen,
            UnaryOperator<double[]> change) {
        chosen.stream().collect(Collectors.groupingBy(Element.OfPoint::area, TreeMap::new, Collectors.toList()))
                .forEach((area, members) -> {
                    List<Tuple> points = points(resolved, area);
                    for (Element.OfPoint member : members) {
                        double[] changed = change.apply(points.get(member.index()).doubles());
                        points.set(member.index(), changed == null ? null : Tuple.of(changed));
                    }
                    if (!points.equals(points(resolved, area))) {
                        setPoints(study, resolved, area, points.stream().filter(Objects::nonNull).toList());
                    }
                });
    }

    public static Optional<AreaSupport> own(Study study, int area) {
        return study.getSupport().getSets().stream().filter(set -> set.getArea() == area).findFirst();
    }

    static void setPoints(Study study, ResolvedDesign resolved, int area, List<Tuple> points) {
        fresh(study, resolved, area).getPoints().addAll(points);
    }

    private static List<Tuple> points(ResolvedDesign resolved, int area) {
        return new ArrayList<>(Studies.tuples(resolved.supports().get(area)));
    }

    /** An exception names its area by number, so areas that depend on the data or the covariance are written in. */
    private static AreaSupport fresh(Study study, ResolvedDesign resolved, int area) {
        AreaEdits.fix(study, resolved);
        List<AreaSupport> sets = study.getSupport().getSets();
        sets.removeIf(set -> set.getArea() == area);
        AreaSupport set = Studies.FACTORY.createAreaSupport();
        set.setArea(area);
        sets.add((int) sets.stream().filter(other -> other.getArea() < area).count(), set);
        return set;
    }
}
