package org.fieldfuse.solver.internal.encoding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.BlockSummary;
import org.fieldfuse.solver.internal.summary.Columns;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.GrowingBlock;
import org.fieldfuse.solver.internal.summary.LevelShift;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Summaries as few bytes, and what it takes to make them. */
class SummaryCodecTest extends SolverCase {
    private final Random random = new Random(1);
    private final Box area = box(10, 10);

    private SupportSet support(String covariance, double noise) {
        return new SupportSet(prior(covariance, 2, noise, 0), Points.lattice(new double[][] {area.levels(0, 8),
                area.levels(1, 8)}));
    }

    private SummaryPacket block(SupportSet support, Readings readings, int number) {
        BlockSummary block = BlockSummary.of(support, readings);
        return new SummaryPacket(0, block.summary(), block.lossStatistics(), BlockSet.of(new BlockId(1, number)));
    }

    private static SummaryPacket sent(SummaryCodec codec, SummaryPacket packet, SummaryPacket... known) {
        return SummaryCodec.decode(codec.encode(packet, List.of(known)), 0, packet.support(), packet.blocks());
    }

    /** The largest difference of two maps, in sds. */
    private double distance(SummaryPacket exact, SummaryPacket other) {
        Points targets = scatter(area, 200, new Random(2));
        Prediction a = new GlobalSummary(exact.summary()).predict(targets);
        Prediction b = new GlobalSummary(other.summary()).predict(targets);
        assertArrayEquals(exact.lossStatistics().counts(), other.lossStatistics().counts());
        return IntStream.range(0, a.size()).mapToDouble(i -> Math.max(Math.abs(a.mean()[i] - b.mean()[i])
                / Math.sqrt(a.variance()[i]),
                Math.abs(Math.sqrt(b.variance()[i] / a.variance()[i]) - 1))).max().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"matern12(variance=3,scale=4)", "matern52(variance=100,scale=4)",
            "squared-exponential(variance=0.01,scale=5)"})
    void aSumThatIsRoundedAtEachOfManyHandOversStaysWithinOnePercentOfAnSd(String covariance) {
        SupportSet support = support(covariance, 1e-4);
        Readings all = draw(support.gp(), scatter(area, 900, random), random);
        SummaryPacket exact = null;
        SummaryPacket carried = null;
        for (int number = 0; number < 300; number++) {
            SummaryPacket next = block(support, all.select(IntStream.range(3 * number, 3 * number + 3).toArray()),
                    number);
            exact = exact == null ? next : exact.plus(next);
            carried = sent(SummaryCodec.COMPACT, carried == null ? next : carried.plus(next));
        }
        assertTrue(distance(exact, carried) < 0.01, "" + distance(exact, carried));
        assertEquals(1, carried.blocks().runs().size());
        assertTrue(SummaryCodec.COMPACT.encode(exact, List.of()).bytes().length < LocalSummary.bytes(64) / 3);
        assertArrayEquals(exact.summary().psi().data(), sent(SummaryCodec.EXACT, exact).summary().psi().data());
    }

    @Test
    void onlyWhatIsNewIsSentUnlessThePartIsAnothersVersion() {
        SupportSet support = support("matern32(variance=1,scale=4)", 0.01);
        Readings all = draw(support.gp(), scatter(area, 302, random), random);
        SummaryPacket old = block(support, all.select(IntStream.range(0, 300).toArray()), 0);
        SummaryPacket sum = old.plus(block(support, all.select(new int[] {300, 301}), 1));
        SummaryCodec.Encoded addition = SummaryCodec.COMPACT.encode(sum, List.of(old));
        assertTrue(addition.bytes().length < 400, addition.bytes().length + " bytes");
        assertTrue(distance(sum, sent(SummaryCodec.COMPACT, sum, old)) < 0.01);
        assertEquals(0, SummaryCodec.COMPACT.encode(sum, List.of(old, sum)).bytes().length);
        SummaryPacket wrong = new SummaryPacket(0, old.summary().plus(old.summary()), old.lossStatistics(),
                old.blocks());
        assertEquals(List.of(), SummaryCodec.COMPACT.encode(sum, List.of(wrong)).parts());
    }

    @Test
    void aGrowingBlockHasTheSummaryOfTheWholeAtEachLength() {
        SupportSet support = support("matern32(variance=1,scale=2)", 0.01);
        Readings all = draw(support.gp(), scatter(area, 800, random), random);
        GrowingBlock growing = new GrowingBlock(support, Columns.NONE);
        for (int size : new int[] {1, 256, 300, 800, 400}) {
            Readings first = all.select(IntStream.range(0, size).toArray());
            BlockSummary grown = growing.summarise(first);
            assertEquals(0, distance(block(support, first, 0), new SummaryPacket(0, grown.summary(),
                    grown.lossStatistics(), BlockSet.of(new BlockId(1, 0)))), 1e-9);
        }
    }

    @Test
    void aShiftOfLevelBetweenTwoSummariesIsMeasured() {
        SupportSet support = support("matern52(variance=4,scale=4)", 0.01);
        Readings all = draw(support.gp(), scatter(area, 400, random), random);
        Readings later = all.select(IntStream.range(200, 400).toArray());
        LevelShift found = LevelShift.between(block(support, all.select(IntStream.range(0, 200).toArray()), 0)
                .summary(),
                block(support, later.withValues(Arrays.stream(later.values()).map(value -> value + 3).toArray()), 1)
                .summary());
        assertEquals(3, found.shift(), 0.1);
        assertTrue(found.sd() < 0.1);
    }
}
