package org.fieldfuse.study.internal.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.AngleUnit;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.RunJob;
import org.fieldfuse.study.StudyBuilder;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.result.ResultFolder;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Finding;
import org.fieldfuse.study.result.PredictResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReadingCheckTest extends StudyCase {
    private static final String PLAIN = "x,y,v";
    private static final String AGENTS = "x,y,v,agent";
    private static final String DAYS = "x,y,v,day";

    static LongStream seeds() {
        return LongStream.range(0, 4);
    }

    private LocatedStudy study(MadeUpReadings readings, String header,
            UnaryOperator<StudyBuilder> more) throws IOException {
        return ofText(readings.text(header), builder -> more.apply(builder.value("v").agent(header.equals(AGENTS)
                ? "agent" : null)));
    }

    private Dataset load(LocatedStudy study) {
        warnings.clear();
        return pipeline(study).data();
    }

    private Dataset load(MadeUpReadings readings, String header) throws IOException {
        return load(study(readings, header, builder -> builder));
    }

    /** That just these rows are found, which start on line 2. */
    private void assertFound(int from, int to, Finding.Kind kind, Dataset data) {
        assertArrayEquals(IntStream.range(from + 2, to + 2).toArray(), data.findings().all().stream()
                .flatMap(finding -> finding.rows().stream())
                .flatMapToInt(lines -> IntStream.rangeClosed(lines.getFrom(), lines.getTo())).sorted().toArray(),
                warnings::toString);
        assertEquals(List.of(kind), data.findings().all().stream().map(Finding::kind).distinct().toList());
        assertEquals(1, warnings.size(), warnings::toString);
    }

    @Test
    void cleanFieldsRaiseNoAlarm() throws IOException {
        int alarms = 0;
        for (int seed = 0; seed < 100; seed++) {
            MadeUpReadings clean = new MadeUpReadings(seed);
            Dataset data = switch (seed % 5) {
                case 0 -> load(clean.scattered(20 + seed, 0.5), PLAIN);
                case 1 -> load(clean.scattered(400, 0), PLAIN);
                case 2 -> load(clean.scattered(300, 0.2).spoil(0, 300, value -> Math.exp(value - 15)), PLAIN);
                case 3 -> load(clean.stations(), DAYS);
                default -> load(clean.tracks(2), AGENTS);
            };
            alarms += warnings.isEmpty() && data.findings().offsets().isEmpty() ? 0 : 1;
        }
        assertEquals(0, alarms);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void badReadingsCannotHideEachOther(long seed) throws IOException {
        assertFound(0, 30, Finding.Kind.SPIKE, load(new MadeUpReadings(seed).scattered(400, 0.2).spoil(0, 30, value ->
                10 * value), PLAIN));
        assertFound(0, 3, Finding.Kind.SPIKE, load(new MadeUpReadings(seed).scattered(300, 0.2).nearestFirst(50, 50)
                .spoil(0, 3, value -> 10 * value), PLAIN));
        assertFound(0, 2, Finding.Kind.SPIKE, load(new MadeUpReadings(seed).scattered(300, 0.2).spoil(0, 1, value ->
                1e6).spoil(1, 2, value -> value / 10), PLAIN));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void hotSpotsCliffsAndDryGaugesAreNoFaults(long seed) throws IOException {
        for (ToDoubleFunction<double[]> field : List.<ToDoubleFunction<double[]>>of(
                row -> row[2] + 30 * Math.exp(-(Math.pow(row[0] - 40, 2) + Math.pow(row[1] - 60, 2)) / 50),
                row -> row[2] + (row[0] > 50 ? 20 : 0), row -> Math.max(0, row[2] - 17), row -> Math.rint(row[2]))) {
            MadeUpReadings readings = new MadeUpReadings(seed).scattered(400, 0.1);
            readings.rows.forEach(row -> row[2] = field.applyAsDouble(row));
            assertEquals(List.of(), load(readings, PLAIN).findings().all());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void stuckAndWildSensorsAreFoundWhole(long seed) throws IOException {
        assertFound(20, 40, Finding.Kind.STUCK, load(new MadeUpReadings(seed).stations().spoil(20, 40, value -> 15.1),
                DAYS));
        assertFound(20, 40, Finding.Kind.OFF, load(new MadeUpReadings(seed).stations().spoil(20, 40, value -> value
                + 273), DAYS));
        assertFound(180, 240, Finding.Kind.STUCK, load(new MadeUpReadings(seed).tracks(3).spoil(180, 240, value ->
                15.1), AGENTS));
        Dataset data = load(study(new MadeUpReadings(seed).tracks(3).spoil(120, 240, value -> 1.8 * value + 32),
                AGENTS, builder -> builder.dropOutliers(true)));
        assertFound(120, 240, Finding.Kind.OFF, data);
        assertEquals(Optional.of("1"), data.findings().all().get(0).agent());
        assertEquals(240, data.readings().size());
        assertEquals(Map.of(), data.findings().offsets());
    }

    @Test
    void ofTwoAgentsThatDifferWildlyNeitherIsBlamed() {
        assertTrue(assertThrows(InputException.class, () -> load(new MadeUpReadings(1).tracks(2).spoil(0, 120,
                value -> value + 273), AGENTS)).getMessage().contains("nothing tells which is right"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void offsetsAreEstimatedAndUnderAGivenDesignStopTheJob(long seed) throws IOException {
        LocatedStudy study = study(new MadeUpReadings(seed).tracks(3).spoil(0, 120, value -> value + 1).spoil(240, 360,
                value -> value - 2), AGENTS, builder -> builder);
        Pipeline pipeline = pipeline(study);
        assertArrayEquals(new double[] {1, 0, -2}, pipeline.data().findings().offsets().values().stream()
                .mapToDouble(v -> v).toArray(), 0.25);
        LocatedStudy recorded = pipeline.recorded();
        assertArrayEquals(load(study).readings().values(), load(recorded).readings().values());
        assertEquals(List.of(), warnings);

        Choices.forget(recorded.study());
        recorded.study().getChecks().getOffsets().clear();
        assertTrue(assertThrows(InputException.class, () -> load(recorded)).getMessage().contains("offsets(auto)"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFieldIsNotTakenForTheOffsetsOfAgentsThatStayApart(long seed) throws IOException {
        MadeUpReadings patches = new MadeUpReadings(seed);
        MadeUpReadings masts = new MadeUpReadings(seed);
        for (int i = 0; i < 320; i++) {
            int agent = i % 16;
            patches.read(agent % 4 * 30 + 3 * patches.random.nextDouble(), agent / 4 * 30 + 3
                    * patches.random.nextDouble(), 0.1, agent);
            masts.read(agent % 4 * 30, agent / 4 * 30, 0.1, agent);
        }
        assertNothingFound(load(patches, AGENTS).findings());
        assertNothingFound(load(masts, AGENTS).findings());
    }

    @Test
    void aFarPlaceIsUsedAndSetsNoExtentAndIfLeftOutNoDomain() throws IOException {
        MadeUpReadings readings = new MadeUpReadings(1).scattered(100, 0.2);
        readings.rows.get(7)[0] = -4000;
        LocatedStudy study = study(readings, PLAIN, builder -> builder);
        Dataset kept = load(study);
        assertFound(7, 8, Finding.Kind.FAR, kept);
        assertEquals(-4000, kept.domain().lower()[0]);
        assertTrue(kept.extent().lower()[0] >= 0 && kept.readings().size() == 100);
        assertTrue(load(study(readings, PLAIN, builder -> builder.dropOutliers(true))).domain().lower()[0] >= 0);
        kept.findings().all().get(0).leaveOut(study.study());
        assertTrue(load(study).domain().lower()[0] >= 0);
        assertEquals(List.of(), warnings);
    }

    @Test
    void linesAreThoseOfTheirOwnFileAndOutliveAMove() throws IOException {
        Path first = Files.writeString(folder.resolve("a.csv"), new MadeUpReadings(1).scattered(80, 0.2).text(PLAIN));
        MadeUpReadings second = new MadeUpReadings(1).scattered(160, 0.2).spoil(84, 85, value -> -value);
        second.rows.subList(0, 80).clear();
        LocatedStudy study = StudyBuilder.fromFiles(first, Files.writeString(folder.resolve("b.csv"), "# A comment\n"
                + second.text(PLAIN))).build();
        Finding finding = load(study).findings().all().get(0);
        assertTrue(finding.text().startsWith("b.csv, line 7: v is -"), finding.text());
        finding.leaveOut(study.study());
        assertEquals(159, load(study.movedTo(folder)).readings().size());
        assertEquals(List.of(), warnings);
        study.study().getChecks().getLeftOut().addAll(LineRange.rows(List.of("7")));
        assertTrue(StudyRules.validate(study.study()).get(0).message().contains("a.csv, b.csv"));
    }

    @Test
    void aRunRecordsItsFindingsAndItsLimits() throws IOException {
        LocatedStudy study = study(new MadeUpReadings(2).scattered(150, 0.2).spoil(0, 150, value ->
                Math.max(14, value)).spoil(5, 6, value -> 150), PLAIN,
                builder -> builder.limits(14, Double.POSITIVE_INFINITY).dropOutliers(true));
        study.study().getExperiment().getMethods().add("joint-plus");
        new RunJob(study).writeTo(folder.resolve("out")).run(new JobListener() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        });
        Results results = ResultFolder.read(folder.resolve("out")).results();
        assertTrue(results.info().design().get("finding 1").startsWith("Left out: readings.csv, line 7: v is 150"));
        assertTrue(results.snapshot().map().stream().anyMatch(cell -> cell.mean() < 14));
        assertTrue(results.snapshot().map().stream().allMatch(cell -> cell.original(results.info().quantity())
                .mean() >= 14));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void codesGoWhateverTheirShareAndWhateverTheScale(long seed) throws IOException {
        for (int count : new int[] {1, 3, 40, 200}) {
            assertFound(0, count, Finding.Kind.CODE, load(study(new MadeUpReadings(seed).scattered(300, 0.2).spoil(0,
                    count, value -> -9999), PLAIN, builder -> seed % 2 == 0 ? builder.logarithm(true)
                            : builder.limits(0, 100))));
        }
        assertFound(0, 60, Finding.Kind.CODE, load(new MadeUpReadings(seed).scattered(300, 0.2).nearestFirst(50, 50)
                .spoil(0, 60, value -> 0), PLAIN));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLogWithNoAgentsLosesItsHeldValuesAndCopies(long seed) throws IOException {
        MadeUpReadings held = new MadeUpReadings(seed).tracks(3);
        double last = held.rows.get(40)[2];
        assertFound(40, 52, Finding.Kind.STUCK, load(held.spoil(40, 52, value -> last), PLAIN));
        MadeUpReadings coarse = new MadeUpReadings(seed).tracks(3).spoil(0, 360, Math::rint);
        coarse.rows.addAll(List.copyOf(coarse.rows));
        assertFound(360, 720, Finding.Kind.COPY, load(coarse, PLAIN));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anAgentInKelvinsIsCorrectedAndOneInFahrenheitRefused(long seed) throws IOException {
        Dataset data = load(new MadeUpReadings(seed).tracks(3).spoil(120, 240, value -> value + 273), AGENTS);
        assertEquals(List.of(), data.findings().all());
        assertEquals(273, data.findings().offsets().get("1"), 0.3);
        assertTrue(assertThrows(InputException.class, () -> load(new MadeUpReadings(seed).tracks(3).spoil(120, 240,
                value -> 1.8 * value + 32), AGENTS)).getMessage().contains("leaveOutAgents(1)"));
    }

    @Test
    void aChosenScaleIsRecordedWithItsDesignAndACodeStaysOut() throws IOException {
        LocatedStudy study = study(new MadeUpReadings(3).scattered(300, 0.2).spoil(0, 300,
                value -> Math.exp(value - 15)).spoil(0, 5, value -> -9999), PLAIN, builder -> builder);
        Pipeline pipeline = pipeline(study);
        assertEquals(ValueScale.LOG, pipeline.data().scale());
        assertArrayEquals(load(study).readings().values(), load(pipeline.recorded()).readings()
                .values());
        study.study().getCovariance().setNoise(0.1);
        assertFalse(load(study).quantity().scale().isLog());
    }

    @Test
    void rowsWithNoAgentAreKeptAndMostRowsCannotBeSkipped() throws IOException {
        String text = "x,y,v,agent\n1,1,5,a\n2,1,6,\n3,1,5,a\n4,2,4,\n5,1,5,b\n6,3,7,b\n";
        AgentLog log = load(ofText(text, builder -> builder.agent("agent"))).log();
        assertEquals(List.of("a", "a", "a", AgentLog.UNNAMED, "b", "b"), Arrays.stream(log.agent())
                .mapToObj(log.names()::get).toList());
        assertTrue(assertThrows(InputException.class, () -> load(ofText("x,y,v\n1,1,5\n2,,6\n3,,5\n4,,4\n5,2,4\n",
                builder -> builder))).getMessage().contains("y is missing in 3 rows"));
    }

    @Test
    void anAgentWithALaneOfItsOwnIsNotBlamedForTheField() throws IOException {
        for (int seed = 0; seed < 30; seed++) {
            MadeUpReadings lanes = new MadeUpReadings(seed);
            int agents = 2 + seed % 2;
            IntStream.range(0, 30 * agents).forEach(i -> lanes.read(i % 30, i / 30 * 25, 0.05, i / 30));
            assertEquals(List.of(), load(lanes, AGENTS).findings().all(), "seed " + seed);
        }
    }

    @Test
    void ofTwoAgentsNeitherIsLeftOutForDisagreeing() throws IOException {
        MadeUpReadings lanes = new MadeUpReadings(1);
        IntStream.range(0, 60).forEach(i -> lanes.rows.add(new double[] {i % 30 * 3.4, i / 30 * 8,
            11 - i / 30 * 2.6 + 0.1 * lanes.random.nextGaussian(), i / 30}));
        Dataset data = load(study(lanes, AGENTS, builder -> builder.offsets("none")));
        assertEquals(60, data.readings().size(), warnings::toString);
    }

    @ParameterizedTest
    @EnumSource(AngleUnit.class)
    void directionsRoundAVortexAreMappedInTheirOwnUnit(AngleUnit unit) throws IOException {
        double turn = new ValueScale(ValueTransform.ANGLE, ValueLimits.NONE, unit).turn();
        MadeUpReadings wind = new MadeUpReadings(unit.getValue()).scattered(300, 0);
        wind.rows.forEach(row -> row[2] = turn * (0.5 + Math.atan2(row[1] - 50, row[0] - 50) / (2 * Math.PI)));
        PredictResult result = new PredictJob(study(wind, PLAIN, builder -> builder))
                .at(new double[][] {{80, 50}, {50, 80}, {50, 20}, {20, 45}}).run();
        assertArrayEquals(new double[] {0.5 * turn, 0.75 * turn, 0.25 * turn, 0.026 * turn}, result.map().layer("mean"),
                0.01 * turn);
        assertEquals(new ValueScale(ValueTransform.VECTOR, ValueLimits.NONE, unit), ValueScale.of(result.asRun()
                .study()));
    }

    @Test
    void aCommonMarkGoesEvenFromAFewReadings() throws IOException {
        assertFound(1, 2, Finding.Kind.CODE, load(ofText("x,y,v\n1,1,3\n2,1,-9999\n3,2,5\n", builder -> builder)));
        assertEquals(3, load(ofText("x,y,v\n1,1,-990\n2,1,-999\n3,2,-950\n", builder -> builder)).readings().size());
    }

    @Test
    void noLimitsLeaveTheLogarithmToBeChosen() throws IOException {
        assertEquals(ValueScale.LOG, load(study(new MadeUpReadings(3).scattered(300, 0.2).spoil(0, 300,
                value -> Math.exp(value - 15)), PLAIN, builder -> builder.limits(Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY))).quantity().scale());
    }

    private static void assertNothingFound(Findings found) {
        assertEquals(List.of(List.of(), Map.of(), List.of()), List.of(found.all(), found.offsets(), found.warnings()));
    }
}
