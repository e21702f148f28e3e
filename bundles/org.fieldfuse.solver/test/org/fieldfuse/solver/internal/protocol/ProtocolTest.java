package org.fieldfuse.solver.internal.protocol;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Mapper;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.movement.Lawnmower;
import org.fieldfuse.solver.internal.movement.Mission;
import org.fieldfuse.solver.internal.movement.Movement;
import org.fieldfuse.solver.internal.movement.Patrol;
import org.fieldfuse.solver.internal.movement.RandomWalk;
import org.fieldfuse.solver.internal.movement.StayInArea;
import org.fieldfuse.solver.internal.movement.Terrain;
import org.fieldfuse.solver.internal.movement.Waypoints;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties of the protocol, over seeded random teams, routes and failures. */
class ProtocolTest extends SolverCase {
    private static final int SCHEDULES = 60;

    private Survey randomSurvey(int seed, int replication, Rules.Keep keep) {
        Random random = new Random(seed);
        String family = List.of("squared-exponential", "matern12", "matern32", "matern52").get(seed % 4);
        GaussianProcess gp = prior(family + "(variance=2,scale=" + (2 + 6 * random.nextDouble()) + ")", 2, 0.05, 1);
        Partition partition = Partition.grid(box(20, 12), 1 + random.nextInt(4), 1 + random.nextInt(2));
        List<Movement> kinds = List.of(new StayInArea(), new RandomWalk(0.6), new Lawnmower(2), new Patrol(1),
                new Waypoints(scatter(box(20, 12), 4, random)));
        // Teams that all move alike leave and enter areas together.
        Movement common = random.nextBoolean() ? kinds.get(random.nextInt(kinds.size())) : null;
        List<Movement> team = Stream.generate(() -> common != null ? common : kinds.get(random.nextInt(kinds.size())))
                .limit(replication + random.nextInt(9)).toList();
        Readings field = new Readings(scatter(box(20, 12), 200, random), Vectors.of(200, i -> random.nextGaussian()));
        return survey(gp, partition, Mission.fly(new Terrain(gp.space(), partition), field, team,
                30 + random.nextInt(60), random)
                .itinerary(), 3 + random.nextInt(8), new Rules(2 + random.nextInt(12), keep, replication));
    }

    private Exchange simulate(Survey survey, Itinerary itinerary, Journal journal, long order) {
        List<SupportSet> sets = survey.supports().stream().map(points -> new SupportSet(survey.gp(), points)).toList();
        return new Simulation(itinerary, survey.rules(), LazyAgent::new, sets::get, journal, engine.workers(),
                new Random(order))
                .run(share -> { });
    }

    private static List<BlockId> counted(Exchange exchange) {
        return exchange.packets().stream().flatMap(packet -> packet.blocks().list().stream()).toList();
    }

    /** Each area's shared summaries must add up to those of the blocks that they name, made afresh. */
    private static void assertSumsOfTheirBlocks(Survey survey, Exchange exchange) {
        List<List<int[]>> blocks = survey.itinerary().blocks(survey.rules().blockLimit());
        assertEquals(Set.copyOf(counted(exchange)).size(), counted(exchange).size(), "a block counts twice");
        for (SummaryPacket packet : exchange.packets()) {
            LocalSummary sum = LocalSummary.empty(packet.support());
            for (BlockId id : packet.blocks().list()) {
                int[] rows = blocks.get(id.agent()).get((int) id.sequence());
                // The replica of a block that a failure left open has its first readings.
                rows = packet.blocks().size() == 1 ? Arrays.copyOf(rows, (int) packet.readings()) : rows;
                assertEquals(packet.area(), survey.itinerary().area()[rows[0]]);
                sum = sum.plus(new Block(packet.support(), survey.itinerary().readings().select(rows)).summary());
            }
            assertArrayEquals(sum.nu(), packet.summary().nu(), 1e-8);
            assertArrayEquals(sum.psi().data(), packet.summary().psi().data(), 1e-8);
        }
    }

    @Test
    void eachReadingCountsOnceAndTheTeamHoldsAtMostKPlusN() {
        Set<Event.Kind> seen = EnumSet.noneOf(Event.Kind.class);
        for (int seed = 0; seed < SCHEDULES; seed++) {
            Survey survey = randomSurvey(seed, 1, Rules.Keep.LATEST);
            Journal journal = new Journal(survey.itinerary().agents(), true, null);
            Exchange exchange = simulate(survey, survey.itinerary(), journal, seed);
            assertEquals(survey.itinerary().size(), exchange.readings());
            assertSumsOfTheirBlocks(survey, exchange);
            assertTrue(journal.costs().teamSummaries() <= survey.partition().size() + survey.itinerary().agents());
            assertTrue(exchange.kept().size() <= survey.itinerary().agents(), "agents keep one block each");
            journal.events().forEach(event -> seen.add(event.kind()));
        }
        assertTrue(seen.containsAll(EnumSet.of(Event.Kind.HAND_OVER, Event.Kind.BACKUP, Event.Kind.RETRIEVE,
                Event.Kind.CONSTRUCT, Event.Kind.GET_SUPPORT)), seen.toString());
    }

    @Test
    void theMapDependsNeitherOnMessageOrderNorOnWhoHoldsASummary() {
        for (int seed = 0; seed < SCHEDULES / 3; seed++) {
            Survey survey = randomSurvey(seed, 1, Rules.Keep.ALL);
            Points targets = scatter(box(20, 12), 20, new Random(seed));
            Prediction first = predict("ass-plus", survey, targets);
            assertClose(first, predict("ass-plus", varied(survey, 0, true, 99), targets), 1e-9);
            Itinerary old = survey.itinerary();
            // Other numbers make other agents the heirs, and other speeds make other agents meet.
            Itinerary shuffled = Itinerary.of(old.readings(), old.agents(), Arrays.stream(old.agent())
                    .map(a -> old.agents() - 1 - a)
                    .toArray(), IntStream.range(0, old.size()).map(i -> old.step()[i] * (1 + old.agent()[i] % 3))
                    .toArray(), survey.partition());
            assertClose(first, predict("ass-plus", new Survey(survey.gp(), survey.partition(), survey.supports(),
                    survey.commonSupport(), shuffled, survey.rules(), Tolerance.of(0), true, 5), targets), 1e-9);
        }
    }

    @Test
    void withRCopiesAnyRMinusOneFailuresLoseNothingThatWasSummarised() {
        int promoted = 0;
        for (int seed = 0; seed < 3 * SCHEDULES; seed++) {
            int copies = 2 + seed % 3;
            Survey survey = randomSurvey(seed, copies, Rules.Keep.LATEST);
            Random random = new Random(seed);
            int[] failures = survey.itinerary().failureSteps().clone();
            int together = random.nextInt(survey.itinerary().steps());
            for (int agent : Sampling.choose(failures.length, copies - 1, random)) {
                failures[agent] = seed % 2 == 0 ? together : random.nextInt(survey.itinerary().steps() + 1);
            }
            Journal journal = new Journal(failures.length, true, null);
            Exchange exchange = simulate(survey, survey.itinerary().failing(failures), journal, seed);
            Set<BlockId> counted = Set.copyOf(counted(exchange));
            journal.events().stream().filter(e -> e.kind() == Event.Kind.SUMMARISE)
                    .collect(Collectors.groupingBy(Event::agent, Collectors.counting()))
                    .forEach((agent, closed) -> LongStream.range(0, closed)
                    .forEach(n -> assertTrue(counted.contains(new BlockId(agent, n)))));
            long taken = IntStream.range(0, survey.itinerary().size()).filter(i -> survey.itinerary()
                    .step()[i] < failures[survey.itinerary().agent()[i]]).count();
            assertTrue(taken - exchange.readings() <= (copies - 1) * Rules.COPY_SECONDS, "seed " + seed);
            assertSumsOfTheirBlocks(survey, exchange);
            promoted += journal.events().stream().filter(event -> event.kind() == Event.Kind.PROMOTE).count();
        }
        assertTrue(promoted > SCHEDULES);
    }

    @Test
    void moreFailuresThanCopiesStillCountNothingTwice() {
        for (int seed = 0; seed < SCHEDULES; seed++) {
            Survey survey = randomSurvey(seed, 1 + seed % 2, Rules.Keep.LATEST);
            Random random = new Random(seed);
            int[] failures = Arrays.stream(survey.itinerary().failureSteps())
                    .map(never -> random.nextInt(2 * survey.itinerary().steps())).toArray();
            Exchange exchange = simulate(survey, survey.itinerary().failing(failures), Journal.brief(failures.length),
                    seed);
            assertSumsOfTheirBlocks(survey, exchange);
            assertTrue(counted(exchange).containsAll(exchange.kept().stream().map(KeptBlock::id).toList()));
        }
    }

    @Test
    void withoutReplicationAFailedAgentTakesItsBackupsAlong() {
        GaussianProcess gp = prior("matern32(variance=1,scale=3)", 2, 0.1, 0);
        Partition partition = Partition.grid(box(30, 10), 3, 1);
        Readings readings = new Readings(new Points(new double[][] {{5, 15, 25, 26, 27, 28}, {5, 5, 5, 5, 5, 5}}),
                new double[6]);
        Itinerary walk = Itinerary.of(readings, 2, new int[] {0, 0, 0, 0, 1, 1}, new int[] {0, 1, 2, 4, 3, 4},
                partition)
                .failing(new int[] {3, Itinerary.NEVER});
        for (int copies = 1; copies <= 2; copies++) {
            Survey survey = survey(gp, partition, walk, 4, new Rules(10, Rules.Keep.NONE, copies));
            assertEquals(copies == 1 ? 2 : 4, simulate(survey, walk, Journal.brief(2), 1).readings());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ass", "eager"})
    void theTrueLossIsWithinBothBounds(String method) {
        int transfers = 0;
        for (int seed = 0; seed < SCHEDULES / 2; seed++) {
            Survey survey = varied(randomSurvey(seed, 1, Rules.Keep.NONE), 0, seed % 3 > 0, seed);
            Journal journal = new Journal(survey.itinerary().agents(), false, survey.itinerary()
                    .locator(survey.rules().blockLimit()));
            new Mapper(survey.gp(), survey.partition(), false).predict(Method.named(method).gather(survey, journal),
                    scatter(box(20, 12), 30, new Random(1)), journal);
            for (TransferRecord transfer : journal.transfers()) {
                assertTrue(transfer.loss() <= transfer.bound().residual() * (1 + 1e-6) + 1e-9, transfer.toString());
                assertTrue(transfer.loss() <= transfer.bound().theorem1().bound(), transfer.toString());
                transfers++;
            }
        }
        assertTrue(transfers > 300);
    }

    @Test
    void ddfIsCentralisedPitcAndDdfPlusIsPic() {
        for (int seed = 0; seed < SCHEDULES / 3; seed++) {
            Survey survey = randomSurvey(seed, 1, Rules.Keep.LATEST);
            Itinerary itinerary = survey.itinerary();
            List<List<int[]>> blocks = itinerary.blocks(survey.rules().blockLimit());
            Points target = scatter(box(20, 12), 1, new Random(seed));
            assertClose(central(survey, blocks, new int[0], target), predict("ddf", survey, target), 1e-7);
            int area = survey.partition().locate(target)[0];
            Prediction best = blocks.stream().filter(own -> !own.isEmpty()).map(own -> own.get(own.size() - 1))
                    .filter(rows -> itinerary.area()[rows[0]] == area)
                    .map(rows -> central(survey, blocks, rows, target))
                    .min(Comparator.comparingDouble(p -> p.variance()[0]))
                    .orElse(central(survey, blocks, new int[0], target));
            assertClose(best, predict("ddf-plus", survey, target), 1e-7);
        }
    }

    /**
     * The textbook form, on the whole covariance matrix: the target is in the block {@code own}, which may be empty.
     */
    private static Prediction central(Survey survey, List<List<int[]>> blocks, int[] own, Points target) {
        GaussianProcess gp = survey.gp();
        Readings readings = survey.itinerary().readings();
        SupportSet support = new SupportSet(gp, survey.commonSupport().get());
        Matrix v = support.project(readings.points());
        Matrix joint = v.gram();
        Matrix exact = gp.covariance(readings);
        blocks.stream().flatMap(List::stream).forEach(rows -> Arrays.stream(rows).forEach(
                i -> Arrays.stream(rows).forEach(j -> joint.data()[j * joint.rows() + i] = exact.get(i, j))));
        double[] cross = v.transposeTimes(support.project(target).data());
        Arrays.stream(own).forEach(i -> cross[i] = gp.covariance(readings.points(), target).get(i, 0));
        double[] weights = Cholesky.of(joint, 1, 0).solve(cross);
        return gp.posterior(target, new double[] {Vectors.dot(weights, gp.trend().residuals(readings))},
                new double[] {Vectors.dot(weights, cross)});
    }

    @Test
    void anAgentSwitchesToALargerSupportSetWithoutItsReadings() {
        GaussianProcess gp = prior("matern52(variance=1,scale=4)", 2, 0.1, 0);
        Random random = new Random(3);
        Points small = scatter(box(10, 10), 6, random);
        Journal journal = Journal.brief(1);
        EagerAgent agent = new EagerAgent(new Agent.Setup(0, new Rules(100, Rules.Keep.NONE, 1),
                area -> new SupportSet(gp, small), new LocalNetwork(journal, random).endpoint(0), journal));

        Readings readings = draw(gp, scatter(box(10, 10), 20, random), random);
        IntStream.range(0, 20).forEach(i -> agent.sense(0, readings.points().point(i), readings.values()[i], 0));
        agent.switchTo(new SupportSet(gp, small.plus(scatter(box(10, 10), 9, random))));
        LocalSummary moved = agent.held().get(0).summary();
        Points targets = scatter(box(10, 10), 10, random);
        assertEquals(15, moved.nu().length);
        assertClose(new GlobalSummary(new Block(new SupportSet(gp, small), readings).summary()).predict(targets),
                new GlobalSummary(moved).predict(targets), 1e-6);
    }
}
