package org.fieldfuse.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.result.PredictResult;
import org.fieldfuse.study.result.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class CovariatesTest extends StudyCase {
    private final Random random = new Random(1);
    private final Map<String, String> notes = new HashMap<>();

    /** Ridges and furrows far finer than the readings' spacing, the same within each unit cell. */
    private static double height(double x, double y) {
        return 50 + 40 * Math.sin(7 * Math.floor(x) + 3 * Math.floor(y) * Math.floor(x));
    }

    private static double truth(double x, double y, String soil) {
        return Math.sin(x / 4) + 0.05 * height(x, y) + (soil.equals("peat") ? 3 : 0);
    }

    private Path table(String name, int rows, String extra) throws IOException {
        return Files.writeString(folder.resolve(name), "x,y,height,soil,v\n" + IntStream.range(0, rows).mapToObj(i -> {
            double x = 20 * random.nextDouble();
            double y = 20 * random.nextDouble();
            String soil = i % 3 == 0 ? "peat" : "clay";
            return x + "," + y + "," + height(x, y) + "," + soil + "," + (truth(x, y, soil)
                    + 0.05 * random.nextGaussian())
                    + "\n";
        }).collect(Collectors.joining()) + extra);
    }

    /** The cell in the top left corner has no value. */
    private Path raster() throws IOException {
        return Files.writeString(folder.resolve("dem.asc"), "ncols 20\nnrows 20\nxllcorner 0\nyllcorner 0\ncellsize 1\n"
                + "NODATA_value -9999\n" + IntStream.range(0, 400).mapToObj(i -> (i == 0 ? -9999
                        : height(i % 20, 19 - i / 20)) + (i % 20 == 19 ? "\n" : " ")).collect(Collectors.joining()));
    }

    private <R> R run(StudyJob<R> job) {
        return job.backend("java").run(new JobListener() {
            @Override
            public void note(String message) {
                notes.put(message.split(":")[0], message);
            }

            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        });
    }

    private LocatedStudy withColumns() throws IOException {
        return StudyBuilder.fromFiles(table("train.csv", 120, "1,1,,clay,2\n")).covariates("height", "soil")
                .build();
    }

    @Test
    void numbersAndCategoriesEnterTheMeanAndTargetsThatLackOneStayEmpty() throws IOException {
        PredictResult result = run(new PredictJob(withColumns()).at(table("test.csv", 50,
                "5,5,,clay,1\n5,5,60,chalk,1\n")));
        assertEquals(120, result.readings());
        assertEquals(50, result.accuracy().orElseThrow().count());
        assertTrue(result.accuracy().orElseThrow().original().rmse() < 0.1);
        assertArrayEquals(new double[] {Double.NaN, Double.NaN}, Arrays.copyOfRange(result.map().layer("mean"), 50,
                52));
        assertTrue(notes.get("effect of height").matches(".*: \\+0\\.0(49|50).* for each unit"), notes.toString());
        assertTrue(notes.get("effect of soil").matches(".*clay: -(0\\.9|1).*peat: \\+(1\\.9|2).*"), notes.toString());
        assertEquals(List.of("Left out 1 reading with no value of the covariate height, the first on line 122.",
                "Left 2 targets empty, with no value of height or soil (or one that no reading has)."), warnings);
    }

    @Test
    void aRasterMapsAGridAndTheSavedStudyGivesTheSameMap() throws IOException {
        Path readings = Files.write(folder.resolve("clay.csv"), Files.readAllLines(table("all.csv", 180, "")).stream()
                .filter(line -> !line.contains("peat")).toList());
        Function<LocatedStudy, PredictResult> map = study -> run(new PredictJob(study).onCells(1));
        PredictResult result = map.apply(StudyBuilder.fromFiles(readings).value("v")
                .covariates("elevation=" + raster()).build());
        double[] mean = result.map().layer("mean");
        for (int i = 0; i < 400; i++) {
            assertEquals(i == 380 ? Double.NaN : truth(i % 20 + 0.5, i / 20 + 0.5, "clay"), mean[i], 0.25);
        }
        Path saved = Files.createDirectory(folder.resolve("elsewhere")).resolve("a.fieldfuse");
        result.asRun().save(saved);
        PredictResult again = map.apply(LocatedStudy.load(saved));
        assertArrayEquals(mean, again.map().layer("mean"));
        assertArrayEquals(result.map().layer("sd"), again.map().layer("sd"));
    }

    /** The slope along the covariate changes sign across the domain, which no term of the mean can follow. */
    @Test
    void anEffectThatVariesFromPlaceToPlaceEntersTheCovarianceForEveryMethod() {
        double[][] rows = Stream.generate(() -> random.doubles(3).toArray()).limit(210).toArray(double[][]::new);
        double[] values = Vectors.of(210, i -> Math.sin(5 * rows[i][0]) * (4 * rows[i][2] - 2));
        StudyBuilder builder = StudyBuilder.fromArrays().inputs("x", "y").value("v").covariates("c")
                .column("v", Arrays.copyOf(values, 160));
        IntStream.range(0, 3).forEach(d -> builder.column("xyc".substring(d, d + 1), Vectors.of(160, i -> rows[i][d])));
        double[][] targets = Arrays.copyOfRange(rows, 160, 210);
        PredictResult exact = run(new PredictJob(builder.build()).at(targets));
        assertTrue(exact.asRun().study().getCovariance().getExpression().contains("[x,y,c]"));
        LocatedStudy split = exact.asRun();
        split.study().setAreas(Studies.grid(2, 2));
        split.study().getExperiment().getMethods().set(0, "joint-plus");
        for (PredictResult result : List.of(exact, run(new PredictJob(split).at(targets)))) {
            assertArrayEquals(Arrays.copyOfRange(values, 160, 210), result.map().layer("mean"), 0.3);
        }
    }

    @Test
    void aRunScoresWithCovariatesAndSaysWhatItsMapsLack() throws IOException {
        RunResult result = run(new RunJob(withColumns()));
        assertTrue(result.scores().get(0).accuracy().original().rmse() < 0.1);
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains("height, soil from the nearest reading")));
    }

    @Test
    void whatCannotWorkIsRefusedWithItsRemedy() throws IOException {
        LocatedStudy study = withColumns();
        BiConsumer<String, Executable> refused = (cause, work) -> {
            String message = assertThrows(InputException.class, work).getMessage();
            assertTrue(message.contains(cause), message);
        };
        refused.accept("covariates(height=FILE)", () -> run(new PredictJob(study).onGrid(5, 5)));
        Path far = Files.writeString(folder.resolve("far.asc"),
                Files.readString(raster()).replace("xllcorner 0", "xllcorner 500"));
        refused.accept("must cover them", () -> run(new PredictJob(StudyBuilder.fromFiles(folder.resolve("train.csv"))
                .value("v").covariates("dem:number=" + far).build()).onGrid(5, 5)));
        study.study().getCovariance().setMean("constant+depth");
        refused.accept("no covariate of the study", () -> run(new ValidateJob(study)));
    }
}
