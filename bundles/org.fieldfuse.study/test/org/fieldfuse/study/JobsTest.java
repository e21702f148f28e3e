package org.fieldfuse.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.result.Accuracy;
import org.fieldfuse.study.result.PredictResult;
import org.fieldfuse.study.result.RunResult;
import org.fieldfuse.study.result.Setting;
import org.fieldfuse.study.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** The public API, used as a program would. */
class JobsTest {
    private final double[] x = new Random(1).doubles(120, 0, 20).toArray();
    private final double[] y = new Random(2).doubles(120, 0, 10).toArray();
    private final double[] v = IntStream.range(0, 120).mapToDouble(i -> truth(x[i], y[i])).toArray();
    @TempDir
    private Path folder;

    private static double truth(double across, double up) {
        return 5 + Math.sin(across / 3) * Math.cos(up / 3);
    }

    private LocatedStudy ofArrays() {
        return fixed(StudyBuilder.fromArrays().column("x", x).column("y", y).column("v", v).build());
    }

    private static LocatedStudy fixed(LocatedStudy located) {
        located.study().getCovariance().setExpression("matern52(variance=1,scale=7)");
        located.study().getCovariance().setNoise(1e-4);
        return located;
    }

    private static <R> R run(StudyJob<R> job) {
        return job.backend("java").run();
    }

    @Test
    void arraysTheirFileAndTheirSavedStudyGiveOneMap() {
        double[][] targets = {{4, 4}, {15, 2}};
        PredictResult result = run(new PredictJob(ofArrays()).at(targets));
        assertArrayEquals(new double[] {truth(4, 4), truth(15, 2)}, result.map().layer("mean"), 0.01);
        assertEquals(List.of("exact", 120, Optional.empty()),
                List.of(result.method(), result.readings(), result.accuracy()));
        result.asRun().save(folder.resolve("a.fieldfuse"));
        for (LocatedStudy other : List.of(LocatedStudy.load(folder.resolve("a.fieldfuse")),
                fixed(StudyBuilder.fromFiles(folder.resolve("a.fieldfuse.csv")).build()))) {
            assertArrayEquals(result.map().layer("sd"), run(new PredictJob(other).at(targets)).map().layer("sd"));
        }
    }

    @Test
    void aJobNeitherChangesItsStudyNorSeesLaterChanges() {
        LocatedStudy study = ofArrays();
        byte[] before = StudyFile.bytes(study.study());
        ValidateJob job = new ValidateJob(study).holdOut(ValidateJob.HoldOut.RANDOM).folds(4);
        Accuracy accuracy = run(job).accuracy();
        assertArrayEquals(before, StudyFile.bytes(study.study()));
        study.study().getCovariance().setNoise(9.0);
        assertEquals(accuracy, run(job).accuracy());
        assertTrue(accuracy.count() == 120 && accuracy.original().rmse() < 0.05, accuracy.toString());
    }

    @Test
    void aRunOfArraysGivesTypedScoresAndAFolderThatRunsAgain() {
        LocatedStudy study = ofArrays();
        study.study().setAreas(Studies.grid(2, 1));
        study.study().getSupport().setSize(Tuple.of(9));
        List<Integer> partial = new ArrayList<>();
        RunResult result = run(new RunJob(study).writeTo(folder).onPartialResult(r -> partial.add(r.scores().size())));
        assertEquals(List.of(1, 2, 3, 4, 5), partial);
        assertEquals(new Trial("ass-plus", 0, new Setting(2, 108, 7, 9, "")), result.scores().get(0).trial());
        assertEquals("joint-plus", result.scores().get(4).trial().method());
        assertEquals(6, result.transfers().size());
        assertEquals(result.transfers(), run(new RunJob(LocatedStudy.load(folder.resolve("as-run.fieldfuse"))))
                .transfers());
    }

    @Test
    void aListenerHearsWarningsAndCancelsBeforeAnythingIsWritten() {
        v[7] = Double.NaN;
        List<String> warnings = new ArrayList<>();
        assertThrows(CancellationException.class, () -> new PredictJob(ofArrays()).onGrid(9, 9)
                .writeTo(folder.resolve("map.tif")).backend("java").run(new JobListener() {
                    @Override
                    public void warn(String message) {
                        warnings.add(message);
                    }

                    @Override
                    public boolean isCancelled() {
                        return !warnings.isEmpty();
                    }
                }));
        assertEquals(List.of("arrays: skipped 1 row with a missing value (line 8)."), warnings);
        assertEquals(0, folder.toFile().list().length);
    }

    @Test
    void cellsAreSquareAndStartAtAMultipleOfTheirSizeOrAtTheExtent() {
        FieldMap map = run(new PredictJob(ofArrays()).onCells(8).extent("y", 1, 9.5).layers("sd", "mean")).map();
        assertArrayEquals(new double[] {4, 12, 20, 4, 12, 20}, map.coordinates(0));
        assertArrayEquals(new double[] {5, 5, 5, 13, 13, 13}, map.coordinates(1));
        assertEquals(List.of("sd", "mean"), map.layerNames());
        assertEquals(truth(12, 5), map.layer("mean")[1], 0.01);
    }

    @Test
    void aMaskThatReachesPastTheReadingsIsMappedWhole() throws IOException {
        LocatedStudy study = ofArrays();
        study.study().getDomain().setMaskPath(Files.writeString(folder.resolve("mask.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[5,-10],[30,-10],[30,10],[5,10],[5,-10]]]}").toString());
        PredictResult result = run(new PredictJob(study).onGrid(5, 2));
        assertArrayEquals(new double[] {7.5, 12.5, 17.5, 22.5, 27.5}, Arrays.copyOf(result.map().coordinates(0), 5));
        assertEquals(-5, result.map().coordinates(1)[0]);
        assertEquals(20, run(new PredictJob(result.asRun()).onCells(5)).map().size());
    }

    @Test
    void misuseIsNamed() {
        Map.<String, Executable>of("Say where to predict", () -> run(new PredictJob(ofArrays())),
                "each of the inputs x, y", () -> run(new PredictJob(ofArrays()).at(new double[][] {{1}})),
                "the same length", () -> StudyBuilder.fromArrays().column("x", x).column("v", new double[3]).build(),
                "given twice", () -> StudyBuilder.fromArrays().column("x", x).column("x", y),
                "End it in one of", () -> run(new PredictJob(ofArrays()).writeTo(folder.resolve("map.doc"))),
                "no layer 'q975'", () -> run(new PredictJob(ofArrays()).onGrid(2, 2)).map().layer("q975"),
                "agent()", () -> run(new ValidateJob(ofArrays()).holdOut(ValidateJob.HoldOut.AGENT)))
                .forEach((words, misuse) -> assertTrue(assertThrows(IllegalArgumentException.class, misuse)
                        .getMessage().contains(words), words));
    }
}
