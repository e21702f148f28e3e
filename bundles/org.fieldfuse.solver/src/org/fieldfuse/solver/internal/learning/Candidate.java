package org.fieldfuse.solver.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * A covariance that the automatic choice may try.
 *
 * @param families those of the terms of a sum, from fine to coarse
 * @param isOwn whether each term has a stretch of its own, and not one that is common to all
 * @param covariates those that it acts on, besides the inputs
 */
record Candidate(List<String> families, Stretch stretch, boolean isOwn, List<String> covariates) {
    /** The families of a fixed smoothness, with that of a Matérn that is like them. */
    static final Map<String, Double> SMOOTHNESS = Map.of("matern12", 0.5, "matern32", 1.5, "matern52", 2.5,
            "squared-exponential", 6.0);

    /** How the length-scales in the plane of the map are related, from the simplest way up. */
    enum Stretch {
        /** One scale. */
        NONE,
        /** One for each input. On the globe these are along the equator's plane and along the axis. */
        ALONG_INPUTS,
        EAST_NORTH,
        /** One for each input, or for east and north, and a tilt. */
        TILTED
    }

    Candidate with(String family) {
        return new Candidate(List.of(family), stretch, isOwn, covariates);
    }

    /** With so many terms, each of a smoothness that is learned. */
    Candidate withTerms(int count) {
        return new Candidate(Collections.nCopies(count, "matern"), stretch, isOwn, covariates);
    }

    Candidate with(Stretch other, boolean own) {
        return new Candidate(families, other, own, covariates);
    }

    /** Only the Matérn families can be tilted. */
    boolean exists() {
        return stretch != Stretch.TILTED || families.stream().allMatch(family -> family.startsWith("matern"));
    }

    /** How much freedom its stretch has, to compare with another's. */
    int freedom() {
        return stretch.ordinal() + (isOwn ? Stretch.values().length : 0);
    }

    /** The input of a layout whose scales differ from the plane's other by one factor in all terms; or else -1. */
    int stretchedInput(Space space, int[] plane) {
        return stretch == Stretch.NONE || isOwn || plane.length == 0 ? -1
                : space.isGeographic() && stretch != Stretch.ALONG_INPUTS ? space.dimension() + 1 : plane[1];
    }

    Candidate actingOn(String covariate) {
        return new Candidate(families, stretch, isOwn, Stream.concat(covariates.stream(), Stream.of(covariate))
                .toList());
    }

    /** With every parameter left to be learned. The {@code plane} has the two inputs of the map, or none. */
    CovarianceSpec spec(Space space, int[] plane) {
        List<String> flat = Arrays.stream(plane).mapToObj(space.names()::get).toList();
        List<String> inputs = new ArrayList<>(space.names());
        if (stretch.compareTo(Stretch.EAST_NORTH) >= 0) {
            inputs.removeAll(flat);
            inputs.addAll(0, space.isGeographic() ? Space.DIRECTIONS : flat);
        }
        inputs.addAll(covariates);
        Map<String, double[]> values = isOwn || plane.length == 0 ? Map.of() : Map.of("scale", inputs.stream()
                .mapToDouble(input -> flat.contains(input) || space.isGeographic() && Space.DIRECTIONS.contains(input)
                ? CovarianceSpec.SHARED : Double.NaN).toArray());
        return new CovarianceSpec(families.stream().map(family -> List.of(new CovarianceSpec.Factor(
                (stretch == Stretch.TILTED ? "tilted-" : "") + family,
                inputs.equals(space.names()) ? List.of() : List.copyOf(inputs), values))).toList());
    }
}
