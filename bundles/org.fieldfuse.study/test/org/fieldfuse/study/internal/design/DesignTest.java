package org.fieldfuse.study.internal.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Objective;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.internal.data.ColumnRoles;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Findings;
import org.fieldfuse.study.internal.data.Preview;
import org.fieldfuse.study.internal.data.ReadingTable;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.junit.jupiter.api.Test;

class DesignTest extends StudyCase {
    private String roles(String text) throws IOException {
        Study study = ofText(text, roles -> roles).study();
        return study.getDomain().getInputs().stream().map(input -> input.getName() + ":" + input.getKind())
                .collect(Collectors.joining(" ")) + " > " + ((FileData) study.getData()).getValueColumn();
    }

    @Test
    void columnsAreGuessedFromNamesAndRanges() throws IOException {
        assertEquals("x:plain y:plain > z", roles("id,x,y,z\n1,2,3,4\n"));
        assertEquals("Latitude:latitude Longitude:longitude day:date > sst",
                roles("day,Latitude,Longitude,sst\n2020-01-01,5,200,4\n"));
        assertTrue(assertThrows(InputException.class, () -> roles("lon,lat,v\n5000,7000,4\n")).getMessage()
                .contains("which are no degrees"));
        assertEquals("depth:plain > temp", roles("depth,temp\n1,2\n"));
        assertTrue(assertThrows(InputException.class, () -> roles("x,y,zinc,lead\n1,2,3,4\n")).getMessage()
                .contains("zinc, lead. Choose one with value()"));
    }

    @Test
    void thePreviewDoesNotGuessAmongSeveralValues() throws IOException {
        Function<String, ColumnRoles> guess = text -> Preview.of(assertDoesNotThrow(() -> Files.writeString(
                folder.resolve("a.csv"), text)), List.of(), ReadOptions.NONE).roles();
        assertEquals("zinc", guess.apply("x,y,zinc\n1,2,3\n").value());
        ColumnRoles several = guess.apply("x,y,zinc,dist.m\n1,2,3,4\n");
        assertEquals(List.of("x", "y"), several.inputs());
        assertNull(several.value());
    }

    private AreaLayout automatic(Points points, String covariance) {
        GaussianProcess gp = new GaussianProcess(engine, Space.plain(2), BuiltInFamilies.kernel(covariance, 2), 0.1,
                Trend.constant(0));
        Pipeline any = pipeline(small());
        Dataset data = any.data().frame().in(any.data().plane(), points.bounds())
                .with(new ReadingTable(new Readings(points,
                new double[points.size()])), Findings.NONE);
        return AutomaticLayout.areas(gp, data, any.on(data).census(), points.size()).written();
    }

    @Test
    void areasFollowTheReadingsAndTheLengthScales() {
        Random random = new Random(1);
        Points even = new Points(new double[][] {random.doubles(21_600).toArray(), random.doubles(21_600).toArray()});
        assertEquals(Tuple.of(6, 6), ((GridAreas) automatic(even, "matern12(variance=1,scale=0.1)")).getCounts());
        assertEquals(Tuple.of(12, 3), ((GridAreas) automatic(even, "matern12(variance=1,scale=0.1:0.4)")).getCounts());
        assertEquals(Tuple.of(1, 1), ((GridAreas) automatic(even.range(0, 2500), "matern12(variance=1,scale=0.1)"))
                .getCounts());
        Points track = new Points(new double[][] {even.axes()[0], even.axes()[0]});
        assertEquals(36, ((BalancedAreas) automatic(track, "matern12(variance=1,scale=0.1)")).getCount());
    }

    @Test
    void blendingAndCalibrationAreOffWhenAllIsGiven() {
        LocatedStudy located = small();
        located.study().getExperiment().setBlend(null);
        Design given = pipeline(located).design();
        assertFalse(given.fusion().blends() || given.fusion().calibrates());
        located.study().getSupport().setSize(null);
        assertTrue(pipeline(located).design().fusion().blends());
    }

    @Test
    void thePapersObjectiveFindsTheLengthScaleToo() {
        LocatedStudy located = small();
        Dataset data = pipeline(located).data();
        DoubleSupplier scale = () -> new Pipeline(Settings.ofDraft(located), engine).on(data).model()
                .lengthScale(data.space());
        located.study().getCovariance().setExpression("squared-exponential");
        double bySets = scale.getAsDouble();
        located.study().getCovariance().setObjective(Objective.PITC);
        assertNotEquals(bySets, scale.getAsDouble());
        assertEquals(10, scale.getAsDouble(), 2);
    }

    @Test
    void leavingAnAgentOutShowsTheOffsetThatRandomFoldsHide() throws IOException {
        String log = "run,x,v\n" + IntStream.range(0, 300).mapToObj(i -> i % 3 + "," + (i % 3 * 10 + i / 30.0) + ","
                + (i % 3 + Math.sin(i) / 20) + "\n").collect(Collectors.joining());
        LocatedStudy located = ofText(log, roles -> roles.inputs("x").value("v").agent("run").offsets("none"));
        located.study().getCovariance().setExpression("matern12");
        CrossValidation validation = new CrossValidation(pipeline(located), Method.named("exact"),
                () -> Calibration.NONE);
        ToDoubleFunction<CrossValidation.Outcome> rmse = outcome -> outcome.predicted().accuracy(outcome.observed(),
                ValueScale.PLAIN).original().rmse();
        assertTrue(rmse.applyAsDouble(validation.byAgent(3))
                > 4 * rmse.applyAsDouble(validation.random(5)));
    }

    @Test
    void aLogarithmComesBackInTheOriginalUnits() {
        Map<String, double[]> layers = new PredictedValues(new double[] {1}, new double[] {0.16}, new double[] {0.25})
                .layers(ValueScale.LOG);
        assertArrayEquals(new double[] {3.080217, 1.641572, 1.283051, 2.718282, 1.020223, 7.242613, 1, 0.5},
                layers.values().stream().mapToDouble(layer -> layer[0]).toArray(), 1e-5);
    }
}
