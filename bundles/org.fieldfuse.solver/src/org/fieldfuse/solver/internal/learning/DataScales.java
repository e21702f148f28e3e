package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Layout;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * The sizes in the data that starts and bounds are taken from.
 *
 * @param variance of the residuals; never zero
 * @param extent for each input of the layout, in the unit of its length-scale; never zero
 * @param isFlat whether the readings are too few or too alike to learn from
 */
record DataScales(int readings, double variance, double[] extent, double[] centre, boolean isFlat) {
    private static final int FEWEST = 3;
    /** Values that differ by less than this share of their size differ by rounding alone. */
    private static final double ROUNDING = 1e-12;

    static DataScales of(Space space, Readings readings, double[] residuals) {
        double variance = Vectors.dot(residuals, residuals) / residuals.length;
        double size = Vectors.dot(readings.values(), readings.values()) / residuals.length;
        boolean alike = variance <= ROUNDING * ROUNDING * size;
        // One reading says nothing of the spread but its size. Many equal readings say that it is tiny.
        double fallback = (size > 0 ? size : 1) * (readings.size() < FEWEST ? 1 : ROUNDING);
        Layout layout = space.layout();
        Box bounds = readings.points().bounds();
        Points middle = space.embed(Points.of(bounds.centre()).withCovariates(Arrays
                .stream(readings.points().covariates())
                .map(values -> new double[] {Arrays.stream(values).average().orElseThrow()}).toArray(double[][]::new)));
        return new DataScales(readings.size(), alike ? fallback : variance,
                extent(space, readings.points()),
                Vectors.of(layout.inputs().size(), d -> middle.get(0, layout.coordinatesOf(d)[0])),
                alike || readings.size() < FEWEST);
    }

    /** For each input of the space's layout. */
    static double[] extent(Space space, Points points) {
        double[] inputs = space.extent(points.bounds());
        DoubleStream directions = space.isGeographic()
                ? DoubleStream.of(inputs[space.longitude()], inputs[space.latitude()]) : DoubleStream.empty();
        DoubleStream covariates = IntStream.range(0, space.covariates().size())
                .filter(c -> !space.covariates().get(c).isCategory())
                .mapToDouble(c -> new Points(new double[][] {points.covariates()[c]}).bounds().width(0));
        return Stream.of(Arrays.stream(inputs), directions, covariates).flatMapToDouble(widths -> widths)
                .map(width -> width > 0 ? width : 1).toArray();
    }
}
