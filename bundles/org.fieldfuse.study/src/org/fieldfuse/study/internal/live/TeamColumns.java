package org.fieldfuse.study.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.learning.MeanCorrection;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.BlockSummary;
import org.fieldfuse.solver.internal.summary.Columns;
import org.fieldfuse.study.internal.data.Frame;
import org.fieldfuse.study.internal.settings.ValueScale;

/**
 * The columns that a team's summaries carry beside the readings: the terms of the mean, the sine of a direction that is
 * mapped as a vector, and an indicator. A reading's point has its covariates, and then that sine.
 *
 * @param time the input along which the areas repeat, or -1. A slope along it would run away
 */
public record TeamColumns(GaussianProcess prior, Frame frame, int time, boolean fitsMean, boolean fitsOffsets)
        implements Columns {

    /** Whether there are any. */
    public boolean areCarried() {
        return fitsMean || fitsOffsets || isVector();
    }

    /** Those of one agent's blocks. Where offsets are not fitted, all share one indicator. */
    public Columns of(int agent) {
        return areCarried() ? withIndicator(fitsOffsets ? agent : 0) : Columns.NONE;
    }

    /** How many numbers a reading's point has beyond its inputs. */
    public int described() {
        return frame.covariates().all().size() + (isVector() ? 1 : 0);
    }

    @Override
    public double[][] of(Readings readings) {
        Stream<double[]> sine = !isVector() ? Stream.empty()
                : Stream.<double[]>of(prior.trend().residuals(component(readings, 1)));
        return Stream.concat(Arrays.stream(terms(readings.points())), sine).toArray(double[][]::new);
    }

    /** Each varies by about one over the domain. */
    double[][] terms(Points points) {
        if (!fitsMean) {
            return new double[0][];
        }
        Box domain = frame.domain();
        Trend mean = prior.trend();
        Stream<double[]> slopes = IntStream.range(0, mean.slopes().length).filter(d -> d != time
                && mean.slopes()[d] != 0)
                .mapToObj(d -> Vectors.of(points.size(), i -> 2 * (points.get(i, d) - domain.centre()[d])
                        / domain.width(d)));
        return Stream.concat(slopes, Stream.ofNullable(mean.regression()).flatMap(effects -> Arrays.stream(effects
                .basis().columns(points)))).toArray(double[][]::new);
    }

    /** What the summaries of some areas say of each component's mean, and of the agents. */
    List<Fitted> fit(List<BlockSummary> sums) {
        Points centre = Points.of(frame.domain().centre());
        int terms = terms(centre).length;
        double variance = Math.max(prior.signalVariance(centre), isVector() ? Math.pow(scale().radius(), 2) : 0);
        MeanCorrection.Fitter fitter = new MeanCorrection.Fitter(prior.engine().backend(), areCarried() ? sums
                : List.of(), terms, variance);
        return IntStream.of(MeanCorrection.READINGS, -1 - terms).limit(isVector() ? 2 : 1)
                .mapToObj(key -> new Fitted(key, fitter.fit(key, fitsMean, fitsOffsets))).toList();
    }

    /** The summary of one component, less what its correction explains. */
    SummaryPacket corrected(SummaryPacket packet, Fitted fitted) {
        return !areCarried() ? packet : new SummaryPacket(packet.area(), packet.content().columns().combined(packet
                .summary(), fitted.key() == MeanCorrection.READINGS ? 1 : 0, key -> key == fitted.key() ? 1
                        : -fitted.correction().coefficient(key)), packet.lossStatistics(), packet.blocks());
    }

    KeptBlock corrected(KeptBlock block, Fitted fitted) {
        Readings own = component(block.readings(), fitted.key() == MeanCorrection.READINGS ? 0 : 1);
        double[] added = added(own.points(), fitted);
        double offset = fitted.correction().offsets().getOrDefault(block.id().agent(), 0.0);
        return new KeptBlock(block.id(), block.area(), own.withValues(Vectors.of(own.size(), i -> own.values()[i]
                - added[i] - offset)));
    }

    /** What a correction adds to the prior's mean. */
    double[] added(Points points, Fitted fitted) {
        return fitted.correction().at(terms(points), points.size());
    }

    /** The correction of the component whose column has this key. */
    record Fitted(int key, MeanCorrection correction) {
    }

    private Readings component(Readings readings, int which) {
        return which == 0 ? readings : readings.withValues(readings.points().covariates()[described() - 1]);
    }

    private ValueScale scale() {
        return frame.quantity().scale();
    }

    private boolean isVector() {
        return scale().isVector();
    }
}
