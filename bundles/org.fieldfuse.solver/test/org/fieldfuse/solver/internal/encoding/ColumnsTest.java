package org.fieldfuse.solver.internal.encoding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.learning.MeanCorrection;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.BlockSummary;
import org.fieldfuse.solver.internal.summary.Columns;
import org.fieldfuse.solver.internal.summary.GrowingBlock;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Summaries that carry columns, from their blocks to the mean that is fitted to them. */
class ColumnsTest {

    private static final Columns HEIGHT = readings -> readings.points().covariates();

    private final Engine engine = new Engine(Backends.JAVA, 1, Progress.SILENT);
    private final GaussianProcess gp = new GaussianProcess(engine, Space.plain(2), BuiltInFamilies.kernel(
            "squared-exponential(variance=1,scale=4)", 2), 0.01, Trend.constant(0));
    private final SupportSet support = new SupportSet(gp, Points.lattice(new double[][] {{0, 2, 4, 6, 8, 10},
        {0, 2, 4, 6, 8, 10}}));
    private final Random random = new Random(1);

    @AfterEach
    void closeEngine() {
        engine.close();
    }

    private Readings read(int count, double slope, double offset) {
        Points places = new Points(new double[][] {random.doubles(count, 0, 10).toArray(), random.doubles(count, 0, 10)
                .toArray()}, new double[][] {random.doubles(count, -1, 1).toArray()});
        return new Readings(places, Vectors.of(count, i -> Math.sin(places.get(i, 0) / 3)
                + slope * places.covariates()[0][i] + offset + 0.1 * random.nextGaussian()));
    }

    private SummaryPacket packet(int agent, Readings readings) {
        return new SummaryPacket(0, BlockSummary.of(support, readings, HEIGHT.withIndicator(agent)),
                BlockSet.of(new BlockId(agent, 0)));
    }

    private MeanCorrection fit(SummaryPacket sum) {
        return new MeanCorrection.Fitter(engine.backend(), List.of(sum.content()), 1, 1).fit(MeanCorrection.READINGS,
                true,
                true);
    }

    @Test
    void aCombinationOfColumnsIsTheSummaryOfThatCombination() {
        Readings readings = read(300, 2, 1);
        BlockSummary grown = new GrowingBlock(support, HEIGHT.withIndicator(7)).summarise(readings);
        Readings less = readings.withValues(Vectors.of(300, i -> readings.values()[i]
                - 2 * readings.points().covariates()[0][i] - 1));
        assertArrayEquals(BlockSummary.of(support, less).summary().nu(), grown.columns().combined(grown.summary(), 1,
                key -> key == 7 ? -1 : -2).nu(), 1e-6);
        assertArrayEquals(packet(7, readings).content().columns().gram()[0], grown.columns().gram()[0], 1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1e-3})
    void aSlopeAndOffsetsAreFoundFromSummariesThatWereSentInParts(double precision) {
        SummaryCodec codec = new SummaryCodec(precision);
        SummaryPacket sum = null;
        for (int agent = 0; agent < 3; agent++) {
            SummaryPacket own = packet(agent, read(200, 2, agent - 1));
            SummaryPacket sent = sum == null ? own : sum.plus(own);
            sum = SummaryCodec.decode(codec.encode(sent, sum == null ? List.of() : List.of(sum)), 0, support,
                    sent.blocks());
        }
        MeanCorrection found = fit(sum);
        assertEquals(2, found.terms()[0], 0.02);
        assertArrayEquals(new double[] {-1, 0, 1}, Vectors.of(3, agent -> found.offsets().get(agent)), 0.03);
    }

    @Test
    void readingsThatAgreeWithThePriorChangeNothing() {
        for (int trial = 0; trial < 20; trial++) {
            MeanCorrection found = fit(packet(0, read(100, 0, 0)).plus(packet(1, read(100, 0, 0))));
            assertEquals(List.of(Map.of(), 0.0, 0.0), List.of(found.offsets(), found.level(), found.terms()[0]));
        }
    }
}
