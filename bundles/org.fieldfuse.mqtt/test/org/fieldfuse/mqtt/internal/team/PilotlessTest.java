package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;
import org.junit.jupiter.api.Test;

/** Teams with no pilot, and agents that advise. */
class PilotlessTest extends TeamCase {
    /** The last agent starts late. */
    private Fleet learn(LearningTeam team, List<List<Reading>> readings, Random random, long faulty) {
        Fleet fleet = new Fleet(team, TOPICS, readings, random);
        fleet.rate = 4;
        fleet.robots.get(3).destroy();
        fleet.broker.faulty = faulty > 0;
        fleet.run(random.nextInt(40_000));
        fleet.robots.get(3).isDestroyed = false;
        fleet.run(faulty);
        fleet.broker.faulty = false;
        assertTrue(fleet.runUntil(fleet::isFinished));
        return fleet;
    }

    @Test
    void whoeverDiesOrJoinsAllAdoptOnePriorAndEachReadingCountsOnce() {
        LearningTeam team = learningTeam("matern52(scale=shared)");
        for (int seed = 0; seed < 16; seed++) {
            Random random = Sampling.stream(seed, "learning", 0);
            List<List<Reading>> readings = pilotReadings(random);
            Fleet fleet = learn(team, readings, random, random.nextInt(60_000));
            assertEquals(1, fleet.agreed.size(), "seed " + seed);
            Watcher watcher = fleet.watch();
            fleet.runUntil(() -> watcher.collector().readings() >= 4 * PILOT_READINGS);
            Deployment deployment = watcher.context().deployment();
            assertSameMap(deployment, simulate(deployment, readings, "ass"), fleet.map(watcher), "seed " + seed);
            assertTrue(fleet.robots.stream().noneMatch(robot -> robot.files.containsKey("pilot")));
        }
    }

    @Test
    void theLearnedPriorIsNearTheTruth() {
        List<List<Reading>> readings = pilotReadings(new Random(1));
        Fleet fleet = learn(learningTeam(null), readings, new Random(1), 0);
        GaussianProcess gp = fleet.watch().context().deployment().prior();
        assertEquals(0.05, Math.sqrt(gp.noise()), 0.025);
        assertEquals(5, gp.trend().level(), 0.2);
    }

    @Test
    void agentsThatFollowTheirAdviceSpreadOutAndWatchersSeeTheirGoals() {
        Fleet fleet = new Fleet(deploy(1, MessageFormat.COMPACT, 5), TOPICS, List.of(List.of(), List.of()),
                new Random(1));
        double[][] goals = {{25, 25}, {25, 25}};
        for (int agent = 0; agent < 2; agent++) {
            int which = agent;
            fleet.robots.get(agent).staysOpen = true;
            fleet.robots.get(agent).agent.advise(6, goal -> goals[which] = goal);
        }
        Watcher watcher = fleet.watch();
        Set<List<Integer>> cells = new HashSet<>();
        for (int leg = 0; leg < 40; leg++) {
            double[] at = goals[leg % 2];
            cells.add(List.of((int) at[0] / 17, (int) at[1] / 17));
            fleet.robots.get(leg % 2).agent.sense(new Reading(at, 0, 0, Reading.UNNUMBERED, "test"), () -> { });
            fleet.run(3000);
            assertTrue(Math.hypot(goals[leg % 2][0] - at[0], goals[leg % 2][1] - at[1]) < 6.01);
            assertEquals(Arrays.stream(goals[leg % 2]).boxed().toList(), watcher.goals().get("robot " + leg % 2));
        }
        assertEquals(9, cells.size());
    }
}
