package org.fieldfuse.study.internal.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Surface;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Routes;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.Average;
import org.fieldfuse.study.internal.result.EventKind;
import org.fieldfuse.study.internal.result.LossAdvice;
import org.fieldfuse.study.internal.result.LossPool;
import org.fieldfuse.study.internal.result.Playback;
import org.fieldfuse.study.internal.result.ResultFolder;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RowFilter;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.internal.result.ScoreColumns;
import org.fieldfuse.study.internal.result.Snapshot;
import org.fieldfuse.study.internal.result.TeamEvent;
import org.fieldfuse.study.result.Loss;
import org.fieldfuse.study.result.Setting;
import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.study.result.TrialScore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunnerTest extends StudyCase {
    private LocatedStudy moving() {
        LocatedStudy located = small();
        Study study = located.study();
        study.getTeam().setRoute(Routes.create("random-walk"));
        study.getExperiment().getMethods().clear();
        Method.ALL.forEach(method -> study.getExperiment().getMethods().add(method.id()));
        return located;
    }

    private static List<Object> withoutTimes(Results results) {
        Snapshot shown = results.snapshot();
        return List.of(results.scores().stream().map(score -> ScoreColumns.SCORES.stream()
                .filter(column -> !column.name().contains("seconds")).map(column -> column.cell().apply(score))
                .toList())
                .toList(), results.transfers(), results.events(), shown.map(), shown.validation(), shown.tracks(),
                shown.areas(), shown.agents().stream().map(Snapshot.AgentLoad::mostSummaries).toList());
    }

    private static double rmse(TrialScore score) {
        return score.accuracy().original().rmse();
    }

    private long readingsUsedByAss(LocatedStudy located) {
        return run(located).scores().stream().filter(score -> score.trial().method().equals("ass")).findFirst()
                .orElseThrow().readingsUsed();
    }

    @Test
    void theSameSeedGivesTheSameTablesOnAnyNumberOfThreads() {
        LocatedStudy located = moving();
        located.study().getExperiment().setFailureRate(0.01);
        located.study().getExperiment().setReplication(2);
        located.study().getExperiment().setRepeats(2);
        try (Engine one = engine(1); Engine five = engine(5)) {
            Results first = Runner.run(located, one, partial -> { }).results();
            Results second = Runner.run(located, five, partial -> { }).results();
            assertEquals(withoutTimes(first), withoutTimes(second));
            assertEquals(first.info(), second.info());
            located.study().getExperiment().setSeed(2);
            assertNotEquals(rmse(first.scores().get(0)), rmse(run(located).scores().get(0)));
        }
    }

    @Test
    void everyAgentOfALongRunIsOnTheMapFromItsFirstStep() throws IOException {
        LocatedStudy located = ofText("robot,x,y,v\n" + IntStream.range(0, 45_000)
                .mapToObj(i -> "r" + i % 30 + "," + i % 300 + "," + i / 300 + "," + i % 7)
                .collect(Collectors.joining("\n")), roles -> roles.agent("robot"));
        Study study = located.study();
        study.getCovariance().setExpression("matern12(variance=1,scale=50)");
        study.getCovariance().setNoise(1.0);
        study.getCovariance().setMean("3");
        study.setAreas(Studies.grid(1, 1));
        study.getSupport().setSize(Tuple.of(4));
        study.getExperiment().setBlockLimit(50);
        study.getExperiment().getMethods().clear();
        study.getExperiment().getMethods().add("ass");
        Results results = run(located);
        assertTrue(results.snapshot().tracks().size() < 20_000);
        assertEquals(30, new Playback(results, "ass").agents(0, 1).size());
    }

    @Test
    void everyCombinationOfTheSweepsIsRunAndAveraged() {
        LocatedStudy located = small();
        Experiment experiment = located.study().getExperiment();
        experiment.getMethods().retainAll(List.of("ass"));
        experiment.setObservations(Tuple.of(20, 120));
        experiment.setAgents(Tuple.of(4, 8));
        experiment.setLengthScales(Tuple.of(4, 9));
        experiment.setSupportSizes(Tuple.of(4, 16));
        experiment.setRepeats(2);
        Results results = run(located);
        assertEquals(32, results.scores().size());
        Setting shown = new Setting(4, 120, 9, 16, "");
        assertEquals(shown, results.info().shown());
        Average average = results.shownSummary().get(0).average(RunnerTest::rmse);
        double[] repeats = results.scores().stream().filter(score -> score.trial().setting().equals(shown))
                .mapToDouble(RunnerTest::rmse).toArray();
        assertEquals((repeats[0] + repeats[1]) / 2, average.mean(), 1e-15);
        assertEquals(Math.abs(repeats[0] - repeats[1]) / 2, average.standardError(), 1e-15);
        for (Setting worse : List.of(new Setting(4, 20, 9, 16, ""), new Setting(4, 120, 4, 16, ""),
                new Setting(4, 120, 9, 4, ""))) {
            assertTrue(results.summary().stream().filter(each -> each.setting().equals(worse)).findFirst().orElseThrow()
                    .average(RunnerTest::rmse).mean() > average.mean(), worse.toString());
        }
    }

    @Test
    void resultsReadBackAsTheyWereWritten() {
        RunOutcome outcome = Runner.run(moving(), engine, partial -> { });
        ResultFolder.write(outcome, folder.resolve("out"), engine);
        RunOutcome read = ResultFolder.read(folder.resolve("out"));
        assertEquals(outcome.results(), read.results());
        assertEquals(withoutTimes(outcome.results()), withoutTimes(run(read.asRun())));
    }

    @Test
    void playbackEndsWithWhatTheAgentsShared() {
        Results results = run(moving());
        for (String method : List.of("ass", "eager")) {
            Playback playback = new Playback(results, method);
            int last = playback.stepAt(Integer.MAX_VALUE);
            assertEquals(4, playback.agents(last, 1).size());
            playback.agents(last, 1).forEach(agent -> assertEquals(playback.eventsAt(last).stream()
                    .filter(event -> event.kind() == EventKind.SHARE && event.agent().equals(agent.name()))
                    .map(TeamEvent::area).collect(Collectors.toSet()), agent.holds()));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"false|matern32(variance=1,scale=5)+matern12(variance=1,scale=30)",
        "false|matern32[x](variance=1,scale=9)*periodic[y](period=40,smoothness=1)",
        "true|tilted-matern32(variance=1,scale=900:600,tilt=0.5)+matern12(variance=1,scale=4000)"})
    void theorem1BoundsEveryTransferOfSumsProductsTiltsAndDegrees(boolean isGeographic, String covariance) {
        LocatedStudy located = small();
        located.study().getCovariance().setExpression(covariance);
        if (isGeographic) {
            located.study().getDomain().getInputs().get(0).setKind(InputKind.LONGITUDE);
            located.study().getDomain().getInputs().get(1).setKind(InputKind.LATITUDE);
        }
        List<TransferLoss> transfers = run(located).transfers();
        assertEquals(24, transfers.size());
        transfers.stream().map(TransferLoss::loss).forEach(loss -> assertTrue(loss.actual() < loss.residualBound()
                && loss.actual() < loss.theorem1().orElseThrow().bound() && loss.share() > 0 && loss.share() < 1));
        assertEquals(3, RowFilter.apply("plus from = 2 loss>0", transfers).size());
        Loss first = transfers.get(0).loss();
        LossPool twice = LossPool.of(List.of(transfers.get(0), transfers.get(0)));
        assertArrayEquals(new double[] {first.actual(), first.share()}, new double[] {twice.size(), twice.share()},
                1e-9);
    }

    @Test
    void aLinearTermSaysWhyTheorem1DoesNotApply() {
        LocatedStudy located = small();
        located.study().getCovariance()
                .setExpression("matern32(variance=1,scale=5)+linear(variance=1,scale=50,centre=0)");
        assertTrue(LossAdvice.explain(run(located).transfers().get(0))
                .contains("Theorem 1 does not apply: the covariance linear states no limit"));
    }

    private LocatedStudy monthly() throws IOException {
        LocatedStudy located = ofText("lon,lat,date,v\n" + IntStream.range(0, 12 * 130).mapToObj(i -> 60 + i % 13 * 2
                + "," + i / 13 % 10 * 2 + ",2020-" + (1 + i / 130) + "-15," + Math.sin(i * 0.7) + "\n")
                .collect(Collectors.joining()), roles -> roles);
        located.study().getCovariance().setExpression("matern12(variance=1,scale=900:900:50)");
        located.study().getCovariance().setNoise(0.1);
        located.study().setAreas(Studies.grid(2, 2, 2));
        located.study().getSupport().setSize(Tuple.of(8));
        located.study().getExperiment().getMethods().add("ass");
        return located;
    }

    @Test
    void everyDateHasAMapAndTheSeaAloneCanBeKept() throws IOException {
        LocatedStudy located = monthly();
        List<Snapshot.MapCell> all = run(located).snapshot().map();
        assertEquals(12, all.stream().map(Snapshot.MapCell::slice).distinct().count());
        located.study().getDomain().setSurface(Surface.SEA);
        Set<List<Double>> sea = run(located).snapshot().map().stream().map(cell -> List.of(cell.x(), cell.y()))
                .collect(Collectors.toSet());
        assertTrue(sea.contains(List.of(66.0, 14.0)) && !sea.contains(List.of(78.0, 14.0)), "India is at 78 east");
    }

    @Test
    void eachRepeatHoldsOutOtherReadingsAndTheFirstKeepsItsOwn() throws IOException {
        LocatedStudy located = monthly();
        double once = rmse(run(located).scores().get(0));
        located.study().getExperiment().setRepeats(3);
        List<Double> repeats = run(located).scores().stream().map(RunnerTest::rmse).toList();
        assertEquals(once, repeats.get(0));
        assertEquals(3, Set.copyOf(repeats).size());
    }

    @Test
    void aLogIsReplayedAndANamedAgentFails() throws IOException {
        String log = "robot,t,x,y,v\n" + IntStream.range(0, 60)
                .mapToObj(i -> (i % 2 == 0 ? "ada," : "bo,") + i / 2 + "," + i / 2 + ","
                + i % 2 + "," + Math.sin(i / 9.0) + "\n").collect(Collectors.joining());
        LocatedStudy located = ofText(log, roles -> roles.agent("robot").time("t"));
        Study study = located.study();
        study.setAreas(Studies.grid(3, 1));
        study.getSupport().setSize(Tuple.of(6));
        ((FileData) study.getData()).setHoldOut(0);
        AgentPlan plan = Studies.FACTORY.createAgentPlan();
        plan.setName("ada");
        plan.setFailsAt(15);
        study.getTeam().getAgents().add(plan);
        // Both leave the first area together, so its one backup is with the agent that then fails.
        assertEquals(20, readingsUsedByAss(located));
        study.getExperiment().setReplication(2);
        // Its open block was copied at its first reading.
        assertEquals(41, readingsUsedByAss(located));
    }

    @Test
    void everyExampleIsValidAndSaysThatItIsSimulated() {
        for (Example example : Example.values()) {
            assertEquals(List.of(), StudyRules.validate(example.create()));
            assertTrue(example.create().getDescription().contains("simulated"));
        }
    }
}
