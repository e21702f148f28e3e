package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Box;

/** Changes to the areas. Support sets that were set by hand stay with their areas, whose numbers may change. */
public final class AreaEdits {
    private static final double FILLED = 1e-9;

    private AreaEdits() {
    }

    /** Lays out the areas afresh, or automatically for null. The old areas' own support sets go with them. */
    public static void layOut(Study study, AreaLayout layout) {
        if (!EcoreUtil.equals(layout, study.getAreas())) {
            study.setAreas(layout);
            study.getSupport().getSets().removeIf(set -> set.getArea() != Studies.COMMON);
        }
    }

    /** Cuts an area in two. Its upper part becomes the last area, and points set by hand go to the part they are in. */
    public static void split(Study study, ResolvedDesign resolved, int area, int input, double position) {
        List<Box> boxes = new ArrayList<>(resolved.partition().areas());
        Box box = boxes.get(area);
        if (!(position > box.lower()[input] && position < box.upper()[input])) {
            throw new InputException("Area " + area + " can be split only between " + Numbers.brief(box.lower()[input])
                    + " and " + Numbers.brief(box.upper()[input]) + ".");
        }
        boxes.set(area, box.with(input, box.lower()[input], position));
        boxes.add(box.with(input, position, box.upper()[input]));
        list(study, resolved, boxes);
        SupportEdits.own(study, area).ifPresent(set -> {
            AreaSupport upper = EcoreUtil.copy(set);
            upper.setArea(boxes.size() - 1);
            upper.getPoints().removeIf(point -> point.get(input) < position);
            set.getPoints().removeIf(point -> point.get(input) >= position);
            study.getSupport().getSets().add(upper);
        });
    }

    /** Joins areas that make a box together. The result has the lowest of their numbers. */
    public static void merge(Study study, ResolvedDesign resolved, int[] areas) {
        if (areas.length < 2) {
            throw new InputException("Select two or more areas to merge.");
        }
        List<Box> boxes = new ArrayList<>(resolved.partition().areas());
        Box union = Arrays.stream(areas).mapToObj(boxes::get).reduce(Box::union).orElseThrow();
        if (IntStream.range(0, boxes.size()).anyMatch(a -> Arrays.binarySearch(areas, a) < 0 && boxes.get(a)
                .overlaps(union))
                || Arrays.stream(areas).mapToDouble(a -> volume(boxes.get(a))).sum() < (1 - FILLED) * volume(union)) {
            throw new InputException(
                    "Areas are boxes, and these do not make one together. Select those between them too.");
        }
        List<Tuple> byHand = Arrays.stream(areas).boxed().flatMap(area -> SupportEdits.own(study, area).stream())
                .flatMap(set -> set.getPoints().stream()).distinct().toList();
        boxes.set(areas[0], union);
        remove(study, resolved, boxes, Arrays.copyOfRange(areas, 1, areas.length));
        if (!byHand.isEmpty()) {
            SupportEdits.setPoints(study, resolved, areas[0], byHand);
        }
    }

    /** Leaves holes in the domain, whose readings are then left out. */
    public static void delete(Study study, ResolvedDesign resolved, int[] areas) {
        if (areas.length >= resolved.partition().size()) {
            throw new InputException("A study needs one area at least.");
        }
        remove(study, resolved, new ArrayList<>(resolved.partition().areas()), areas);
    }

    /**
     * Moves one face of an area, and with it the faces of the areas that share it.
     *
     * @param wholeLine whether areas that merely continue the border move too
     */
    public static void moveBorder(Study study, ResolvedDesign resolved, Border border, double position,
            boolean wholeLine) {
        List<Box> boxes = new ArrayList<>(resolved.partition().areas());
        int input = border.input();
        double from = border.position(resolved.partition());
        for (int area : border.sharedBy(resolved.partition(), wholeLine)) {
            Box box = boxes.get(area);
            Box moved = box.lower()[input] == from ? box.with(input, position, box.upper()[input])
                    : box.with(input, box.lower()[input], position);
            if (!(moved.width(input) > 0)) {
                throw new InputException("The border cannot go that far: nothing would be left of area " + area + ".");
            }
            boxes.set(area, moved);
        }
        if (position != from) {
            list(study, resolved, boxes);
        }
    }

    private static void remove(Study study, ResolvedDesign resolved, List<Box> boxes, int[] areas) {
        List<AreaSupport> sets = study.getSupport().getSets();
        for (int i = areas.length - 1; i >= 0; i--) {
            int gone = areas[i];
            boxes.remove(gone);
            sets.removeIf(set -> set.getArea() == gone);
            sets.stream().filter(set -> set.getArea() > gone).forEach(set -> set.setArea(set.getArea() - 1));
        }
        List<String> names = study.getAreas() == null ? new ArrayList<>() : study.getAreas().getNames();
        IntStream.range(0, areas.length).map(i -> areas[areas.length - 1 - i]).filter(gone -> gone < names.size())
                .forEach(names::remove);
        list(study, resolved, boxes);
    }

    /** Names an area, or takes its name away for an empty one. Areas that depend on the data are written in first. */
    public static void name(Study study, ResolvedDesign resolved, int area, String name) {
        fix(study, resolved);
        List<String> names = study.getAreas().getNames();
        names.addAll(Collections.nCopies(Math.max(0, area + 1 - names.size()), ""));
        names.set(area, name);
        while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
    }

    /** Makes the numbers of the areas last, whatever becomes of the data and the covariance. */
    static void fix(Study study, ResolvedDesign resolved) {
        if (study.getAreas() == null || study.getAreas() instanceof BalancedAreas) {
            list(study, resolved, resolved.partition().areas());
        }
    }

    /** The rule gives way to a list. The domain is written in, so that it stays what the areas were made for. */
    private static void list(Study study, ResolvedDesign resolved, List<Box> boxes) {
        ListedAreas listed = Studies.listed(boxes);
        Optional.ofNullable(study.getAreas()).map(AreaLayout::getNames).ifPresent(listed.getNames()::addAll);
        study.setAreas(listed);
        Studies.setBounds(study, resolved.data().domain());
    }

    private static double volume(Box box) {
        return IntStream.range(0, box.dimension()).mapToDouble(box::width).reduce(1, (a, b) -> a * b);
    }
}
