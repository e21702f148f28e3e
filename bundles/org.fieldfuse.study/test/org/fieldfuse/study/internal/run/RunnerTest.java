package org.fieldfuse.study.internal.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.model.internal.Routes;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyValidator;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.AgentPlan;
import org.fieldfuse.model.internal.study.Experiment;
import org.fieldfuse.model.internal.study.FileData;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.internal.data.ColumnRoles;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.LossAdvice;
import org.fieldfuse.study.internal.result.Playback;
import org.fieldfuse.study.internal.result.ResultFiles;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RowFilter;
import org.fieldfuse.study.internal.result.Sheet;
import org.junit.jupiter.api.Test;

class RunnerTest extends StudyCase {
    private LocatedStudy moving() {
        LocatedStudy located = small();
        Study study = located.study();
        study.getTeam().setRoute(Routes.create("random-walk"));
        study.getExperiment().getMethods().clear();
        Method.ALL.forEach(method -> study.getExperiment().getMethods().add(method.id()));
        return located;
    }

    private static List<List<Object>> withoutTimes(ResultTable table) {
        return table.rows().stream()
                .map(row -> IntStream.range(0, row.size()).filter(c -> !table.columns().get(c).contains("seconds"))
                .mapToObj(row::get).toList()).toList();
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
            Arrays.stream(Sheet.values())
                    .forEach(sheet -> assertEquals(withoutTimes(first.get(sheet)), withoutTimes(second.get(sheet))));
            located.study().getExperiment().setSeed(2);
            assertNotEquals(first.get(Sheet.SCORES).number(0, "rmse"), run(located).get(Sheet.SCORES)
                    .number(0, "rmse"));
        }
    }

    @Test
    void everyAgentOfALongRunIsOnTheMapFromItsFirstStep() throws IOException {
        LocatedStudy located = ofText("robot,x,y,v\n" + IntStream.range(0, 45_000)
                .mapToObj(i -> "r" + i % 30 + "," + i % 300 + "," + i / 300 + "," + i % 7)
                .collect(Collectors.joining("\n")), new ColumnRoles(List.of(), null, "robot", null, null, null));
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
        assertTrue(results.get(Sheet.TRACKS).size() < 20_000);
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
        assertEquals(32, results.get(Sheet.SCORES).size());
        assertEquals(Map.of("agents", 4.0, "observations", 120.0, "length_scale", 9.0, "support_size", 16.0),
                results.shown());
        ResultTable summary = results.summary().where(results.shown());
        double[] repeats = results.get(Sheet.SCORES).where(results.shown()).numbers("rmse");
        assertEquals((repeats[0] + repeats[1]) / 2, summary.number(0, "rmse"), 1e-15);
        assertEquals(Math.abs(repeats[0] - repeats[1]) / 2, summary.number(0, "rmse_se"), 1e-15);
        for (Map.Entry<String, Double> worse : Map.of("observations", 20.0, "length_scale", 4.0, "support_size", 4.0)
                .entrySet()) {
            Map<String, Double> setting = new HashMap<>(results.shown());
            setting.put(worse.getKey(), worse.getValue());
            assertTrue(results.summary().where(setting).number(0, "rmse") > summary.number(0, "rmse"), worse.getKey());
        }
    }

    @Test
    void resultsReadBackAsTheyWereWritten() {
        Runner.Outcome outcome = Runner.run(moving(), engine, partial -> { });
        ResultFiles.write(outcome.results(), outcome.asRun(), folder.resolve("out"));
        assertEquals(outcome.results(), ResultFiles.read(folder.resolve("out")));
        assertEquals(withoutTimes(outcome.results().get(Sheet.SCORES)),
                withoutTimes(run(LocatedStudy.load(folder.resolve("out").resolve(ResultFiles.STUDY),
                        BuiltInFamilies.create())).get(Sheet.SCORES)));
    }

    @Test
    void playbackEndsWithWhatTheAgentsShared() {
        Results results = run(moving());
        for (String method : List.of("ass", "eager")) {
            Playback playback = new Playback(results, method);
            int last = playback.stepAt(Integer.MAX_VALUE);
            assertEquals(4, playback.agents(last, 1).size());
            playback.agents(last, 1).forEach(agent -> assertArrayEquals(playback.eventsAt(last).where("event", "share")
                    .where("agent", agent.name()).levels("area"), agent.holds().stream().mapToDouble(a -> a)
                    .toArray()));
        }
    }

    @Test
    void aSumSaysWhyTheorem1DoesNotApply() {
        LocatedStudy located = small();
        located.study().getCovariance().setExpression("matern32(variance=1,scale=5)+matern12(variance=1,scale=30)");
        ResultTable transfers = run(located).get(Sheet.TRANSFERS);
        assertTrue(Double.isNaN(transfers.number(0, "theorem1_bound")));
        assertTrue(transfers.number(0, "residual_bound") > transfers.number(0, "loss"));
        assertTrue(LossAdvice.explain(transfers, 0).contains("Theorem 1 does not apply: the covariance is a sum"));
        assertEquals(3, RowFilter.apply("plus from = 2 loss>0", transfers).size());
    }

    @Test
    void aLogIsReplayedAndANamedAgentFails() throws IOException {
        String log = "robot,t,x,y,v\n" + IntStream.range(0, 60)
                .mapToObj(i -> (i % 2 == 0 ? "ada," : "bo,") + i / 2 + "," + i / 2 + ","
                + i % 2 + "," + Math.sin(i / 9.0) + "\n").collect(Collectors.joining());
        LocatedStudy located = ofText(log, new ColumnRoles(List.of(), null, "robot", "t", null, null));
        Study study = located.study();
        study.setAreas(Studies.grid(3, 1));
        study.getSupport().setSize(Tuple.of(6));
        ((FileData) study.getData()).setHoldOut(0);
        AgentPlan plan = Studies.FACTORY.createAgentPlan();
        plan.setName("ada");
        plan.setFailsAt(15);
        study.getTeam().getAgents().add(plan);
        // Both leave the first area together, so its one backup is with the agent that then fails.
        assertEquals(20, run(located).get(Sheet.SCORES).where("method", "ass").number(0, "readings_used"));
        study.getExperiment().setReplication(2);
        assertEquals(40, run(located).get(Sheet.SCORES).where("method", "ass").number(0, "readings_used"));
    }

    @Test
    void everyExampleIsValidAndSaysThatItIsSimulated() {
        for (Example example : Example.values()) {
            assertEquals(List.of(), StudyValidator.validate(example.create(), BuiltInFamilies.create()));
            assertTrue(example.create().getDescription().contains("simulated"));
        }
    }
}
