package org.fieldfuse.solver.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.movement.Replay;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.junit.jupiter.api.Test;

class DirectFusionTest extends SolverCase {
    private final Random random = new Random(4);
    private final GaussianProcess gp = prior("matern32(variance=1,scale=3)", 2, 0.05, 0.5);
    private final Partition partition = Partition.grid(box(16, 8), 4, 2);
    /** The last column of areas has none. */
    private final Readings readings = draw(gp, scatter(box(12, 8), 300, random), random);
    private final Points targets = scatter(box(16, 8), 60, random);
    private final int[][] members = partition.members(readings.points());
    private final int[][] asked = partition.members(targets);

    private Survey survey(Rules rules) {
        return survey(gp, partition, Replay.stationary(readings, partition, rules.blockLimit()), 12, rules);
    }

    private DirectFusion fusion(Survey survey, Method method) {
        BitSet read = new BitSet();
        IntStream.range(0, members.length).forEach(area -> read.set(area, members[area].length > 0));
        return new DirectFusion(new Fuser(gp, survey.supports(), survey.tolerance()), partition, method, survey.rules(),
                read);
    }

    private DirectFusion.Part own(int area) {
        return new DirectFusion.Part(area, () -> readings.select(members[area]), null, targets.select(asked[area]));
    }

    @Test
    void itGivesTheMapOfATeamThatStaysInItsAreas() {
        List<Method> methods = Method.ALL.stream().filter(DirectFusion::suits).toList();
        assertEquals(5, methods.size());
        for (Method method : methods) {
            for (Rules.Keep keep : List.of(Rules.Keep.ALL, Rules.Keep.LATEST)) {
                Survey survey = survey(new Rules(20, keep, 1));
                Blend blend = new Blend(gp, partition, false);
                assertClose(predict(method.id(), survey, targets), blend.combine(targets.size(), blend.shares(targets),
                        fusion(survey, method).predict(IntStream.range(0, 8).mapToObj(this::own).toList(), () -> { })),
                        1e-7);
            }
        }
    }

    @Test
    void summariesStandInForTheReadingsOfOtherAreas() {
        Survey survey = survey(new Rules(20, Rules.Keep.ALL, 1));
        DirectFusion apart = fusion(survey, Method.JOINT_PLUS);
        List<DirectFusion.Part> parts = new ArrayList<>(List.of(own(1)));
        Arrays.stream(apart.sources(1)).forEach(area -> parts.add(new DirectFusion.Part(area, null,
                apart.summarise(area, readings.select(members[area])), targets.range(0, 0))));
        assertClose(predict("joint-plus", survey, targets.select(asked[1])), apart.predict(parts, () -> { }).get(0),
                1e-7);
    }

    @Test
    void areasThatNoTargetNeedsAreNotRead() {
        List<DirectFusion.Part> parts = List.of(own(0), new DirectFusion.Part(1, () -> {
            throw new AssertionError("it was read");
        }, null, targets.range(0, 0)));
        assertEquals(asked[0].length, fusion(survey(new Rules(20, Rules.Keep.ALL, 1)), Method.LOCAL_PITC)
                .predict(parts, () -> { }).get(0).size());
    }
}
