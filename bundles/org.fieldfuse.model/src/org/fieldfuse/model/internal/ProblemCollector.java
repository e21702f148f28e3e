package org.fieldfuse.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

import org.eclipse.emf.ecore.EObject;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Tuple;

/** Collects the problems of one study. */
final class ProblemCollector {
    /** A damaged list can have a problem in every entry, and the first ones say all there is to say. */
    private static final int MOST = 200;

    private final List<Problem> problems = new ArrayList<>();

    /** Adds a problem unless the condition holds, and returns the condition. */
    boolean require(boolean holds, EObject element, String message) {
        return require(holds, element, -1, message);
    }

    boolean require(boolean holds, EObject element, int area, String message) {
        if (!holds && !isFull()) {
            problems.add(new Problem(element, area, message));
        }
        return holds;
    }

    /** Adds the complaint of a check that throws, and returns whether it passed. */
    boolean attempt(EObject element, Runnable check) {
        try {
            check.run();
            return true;
        } catch (InputException e) {
            return require(false, element, e.getMessage());
        }
    }

    /** Requires whole positive numbers, as many as one of {@code sizes} if any is named, within a limit together. */
    boolean counts(Tuple given, EObject element, String what, long limit, int... sizes) {
        Tuple tuple = Objects.requireNonNullElse(given, Tuple.valueOf(""));
        String form = sizes.length == 0 ? "whole numbers" : Arrays.stream(sizes).distinct()
                .mapToObj(size -> Numbers.count(size, "whole number")).collect(Collectors.joining(" or "));
        boolean fits = sizes.length == 0 || Arrays.stream(sizes).anyMatch(size -> size == tuple.size());
        if (!require(fits && tuple.isCounts(), element,
                "The " + what + " must be given as " + form + " from 1 up, not as '" + tuple.join("x") + "'.")) {
            return false;
        }
        double count = sizes.length > 0 ? tuple.product() : Arrays.stream(tuple.doubles()).max().orElseThrow();
        return attempt(element, () -> Limits.require(count, limit, what, "Use fewer"));
    }

    boolean isFull() {
        return problems.size() >= MOST;
    }

    List<Problem> problems() {
        return List.copyOf(problems);
    }
}
