package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest extends CommandCase {
    private double printed(String name) {
        return out.lines().filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.split(" ")[1])).findFirst().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --transform log"})
    void chancesAndQuantilesAgreeWithEachOther(String transform) {
        succeed("predict @train.csv --grid 3x2 --quantiles 0.1,0.5 --out @a.csv" + GIVEN + transform);
        double tenth = column("a.csv", "q10")[0];
        assertEquals(column("a.csv", transform.isEmpty() ? "mean" : "median")[0], column("a.csv", "q50")[0], 1e-12);
        succeed("predict @train.csv --grid 3x2 --exceed=-50," + tenth + " --layers sd --out @b.csv" + GIVEN
                + transform);
        assertEquals(0.9, column("b.csv", "exceed_" + tenth)[0], 1e-9);
        assertEquals(1, column("b.csv", "exceed_-50")[5]);
        assertEquals(2, run("predict @train.csv --grid 3x2 --quantiles 90 --out @c.csv"));
        assertTrue(err.contains("between 0 and 1"), err);
    }

    @Test
    void predictWritesARowForEachTargetAndPrintsWhatItChose() throws IOException {
        succeed("predict @train.csv --at @test.csv --out @map.csv");
        assertEquals("x,y,mean,sd,sd_field", Files.readAllLines(folder.resolve("map.csv")).get(0));
        assertArrayEquals(column("test.csv", "x"), column("map.csv", "x"));
        assertTrue(printed("rmse") < 0.05, out);
        Function<String, String> chosen = key -> err.lines().filter(line -> line.startsWith(key + ": ")).findFirst()
                .orElseThrow().split(" ")[1];
        succeed("predict @train.csv --at @test.csv --out @again.csv --covariance " + chosen.apply("covariance")
                + " --noise " + chosen.apply("noise") + " --mean " + chosen.apply("mean"));
        assertArrayEquals(column("map.csv", "mean"), column("again.csv", "mean"));
    }

    @Test
    void aStrayLatitudeIsNamedAndDoesNotMakeDegreesPlanar() throws IOException {
        Files.writeString(folder.resolve("s.csv"), "lon,lat,v\n1,50,1\n2,51,2\n3,520,3\n4,53,2\n5,54,1\n");
        assertEquals(2, run("predict @s.csv --grid 2x2 --out @a.csv" + GIVEN));
        assertTrue(err.contains("line 4") && err.contains("is no latitude"), err);
    }

    @Test
    void theTargetsValuesNeverAffectTheMap() throws IOException {
        Files.writeString(folder.resolve("blind.csv"), Files.readString(folder.resolve("test.csv"))
                .replaceAll("(?m),[\\d.]+$", ",unknown"));
        succeed("predict @train.csv --at @test.csv --out @a.csv --areas 2x1");
        succeed("predict @train.csv --at @blind.csv --out @b.csv --areas 2x1");
        assertEquals(Files.readString(folder.resolve("a.csv")), Files.readString(folder.resolve("b.csv")));
        assertEquals("", out);
    }

    @Test
    void aSupportFileGivesWhatTheSameRuleGives() throws IOException {
        Files.writeString(folder.resolve("support.csv"), "x,y,area\n5,5,0\n15,5,1\n10,5,common\n");
        for (String method : List.of("ass", "ddf")) {
            String design = " --grid 4x2 --bounds=0:20,0:10 --areas 2x1 --method " + method + GIVEN;
            succeed("predict @train.csv --out @a.csv --support @support.csv" + design);
            succeed("predict @train.csv --out @b.csv --support 1x1" + design);
            assertArrayEquals(column("b.csv", "mean"), column("a.csv", "mean"));
        }
        assertArrayEquals(new double[] {2.5, 7.5, 12.5, 17.5, 2.5, 7.5, 12.5, 17.5}, column("a.csv", "x"));
    }

    @Test
    void longitudesGiveTheSameMapEitherSideOfTheDateLineAndDatesComeBackAsDates() throws IOException {
        IntFunction<String> text = turn -> "lon,lat,date,v\n" + IntStream.range(0, 40)
                .mapToObj(i -> (175 + i % 10 + (i % 10 > 5 ? turn : 0))
                + "," + i % 7 + ",2020-01-0" + (1 + i % 4) + "," + Math.sin(i) + "\n").collect(Collectors.joining());
        Files.writeString(folder.resolve("east.csv"), text.apply(0));
        Files.writeString(folder.resolve("west.csv"), text.apply(-360));
        String design = " --areas 2x1x2 --support 8 --covariance matern32(variance=1,scale=300:300:2) --noise 0.1 "
                + "--mean linear";
        succeed("predict @east.csv --at @east.csv --out @a.csv" + design);
        succeed("predict @west.csv --at @west.csv --out @b.csv" + design);
        assertArrayEquals(column("a.csv", "mean"), column("b.csv", "mean"), 1e-12);
        assertTrue(Files.readAllLines(folder.resolve("b.csv")).get(8).startsWith("-178,0,2020-01-04,"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"x,y,v/1,2,3", "x,y,v/1,1,5/2,3,5/4,1,5/3,3,5", "x,y,v/1,1,0/2,3,0/4,1,0",
            "x,y,v/1,1,1/1,1,2/1,1,4/1,1,3",
        "x,y,v/5000000,7000000,1/5000001,7000000,2/5000002,7000003,0/5000009,7000001,4"})
    void awkwardReadingsGiveAFiniteMap(String rows) throws IOException {
        Files.writeString(folder.resolve("odd.csv"), rows.replace('/', '\n'));
        for (String design : List.of("", " --areas 3x2", " --areas 4 --placement k-means --calibrate --mean linear")) {
            succeed("predict @odd.csv --grid 3x3 --out @map.csv" + design);
            assertEquals(9, column("map.csv", "mean").length);
            assertEquals(9, Arrays.stream(column("map.csv", "sd_field")).filter(sd -> sd >= 0).count());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', value = {"@absent.csv|absent.csv does not exist",
            "@train.csv --value zinc|no column 'zinc'",
        "@train.csv --colour red|Unknown option", "@train.csv --noise -1|not negative",
        "@train.csv --method best|no method 'best'",
        "@train.csv --covariance matern32(variance=-1)|which is negative", "@train.csv --areas 3x0|from 1 up",
        "@train.csv --mean often|constant or linear", "@train.csv --bounds=5:1|must rise",
        "@train.csv --backend gpu|openblas or java",
        "@train.csv --at @test.csv|one of --at", "@train.csv --threads 0|--threads",
        "@train.csv --bounds=50:60|no complete reading",
        "@train.csv --support 100x100|limit of 4,096", "@train.csv --planar --geographic|not both"})
    void badInputExits2WithItsCauseAndWritesNothing(String arguments, String cause) {
        assertEquals(2, run("predict --grid 3x3 --out @map.csv " + arguments));
        assertTrue(err.contains(cause) && !err.contains("\tat "), err);
        assertEquals(Set.of("train.csv", "test.csv"), Set.of(folder.toFile().list()));
    }

    @Test
    void anOutputThatIsAnInputAndAHugeGridAreRefused() {
        assertEquals(2, run("predict @train.csv --at @test.csv --out @test.csv"));
        assertTrue(err.contains("also an input"));
        assertEquals(2, run("predict @train.csv --grid 100000x100000 --out @map.csv --verbose"));
        assertTrue(err.contains("Use a coarser grid") && err.contains("\tat "));
    }

    @Test
    void aNewStudyChecksAndRunsToTheScoresOfPredict() {
        String design = " --areas 2x2 --support 9 --method ass-plus";
        succeed("predict @train.csv --at @test.csv --out @map.png" + design);
        double rmse = printed("rmse");
        succeed("new @train.csv --test @test.csv --out @a.fieldfuse" + design);
        succeed("check @a.fieldfuse --geojson @design.geojson");
        assertTrue(out.contains("is valid") && out.contains("time: about") && out.contains("memory: about"), out);
        succeed("run @a.fieldfuse --out @results");
        assertEquals(rmse, column("results/scores.csv", "rmse")[0], 1e-6);
        assertEquals(12, column("results/transfers.csv", "residual_bound").length);
    }

    @Test
    void aStudyIsMappedFromAllOfItsReadingsAndOptionsOverrideIt() throws IOException {
        String design = " --areas 2x2 --support 9 --placement uniform" + GIVEN;
        succeed("new @train.csv --hold-out 0.5 --movement patrol --observations 9 --out @a.fieldfuse" + design);
        for (String more : List.of("", " --method ddf --noise 0.2", " --areas 3x1")) {
            succeed("predict @a.fieldfuse --at @test.csv --out @a.csv" + more);
            assertTrue(err.contains("readings: 80"), err);
            succeed("predict @train.csv --at @test.csv --out @b.csv --support 9 --placement uniform --mean 0 "
                    + "--covariance matern32(variance=1,scale=3)" + (more.contains("noise") ? "" : " --noise 0.01")
                    + (more.contains("areas") ? "" : " --areas 2x2") + more);
            assertEquals(Files.readString(folder.resolve("b.csv")), Files.readString(folder.resolve("a.csv")), more);
        }
        succeed("validate @a.fieldfuse");
        assertEquals(80, printed("scored"));
        succeed("predict example:simulated --grid 3x3 --out -");
        assertTrue(err.contains("readings: 2500") && err.contains("method: ass-plus") && out.lines().count() == 10,
                err);
        for (String misuse : List.of("--value v", "@train.csv")) {
            assertEquals(2, run("predict --grid 2x2 --out @a.csv @a.fieldfuse " + misuse));
            assertTrue(err.contains("A study says what its data are"), err);
        }
    }

    @Test
    void aRunOfALogarithmKeepsItsColumnsAndAddsThoseOfPredict() {
        String design = " --transform log --areas 2x2 --support 9 --method ass-plus";
        succeed("predict @train.csv --at @test.csv --out @map.csv" + design);
        double[] expected = {printed("log_rmse"), printed("rmse"), printed("crps")};
        succeed("new @train.csv --test @test.csv --out @a.fieldfuse" + design);
        succeed("run @a.fieldfuse --out @results");
        assertTrue(out.matches("(?s)method +rmse +mae +crps +coverage +seconds +original_rmse .*"), out);
        assertArrayEquals(expected, Stream.of("rmse", "original_rmse", "original_crps")
                .mapToDouble(name -> column("results/summary.csv", name)[0]).toArray(), 1e-6);
        assertArrayEquals(column("map.csv", "log_mean"), column("results/validation.csv", "mean"), 1e-9);
        assertArrayEquals(column("map.csv", "mean"), column("results/validation.csv", "original_mean"), 1e-9);
        assertArrayEquals(column("map.csv", "sd"), column("results/validation.csv", "original_sd"), 1e-9);
    }

    @Test
    void anExampleTakesTheUsersFile() {
        succeed("example office --data @train.csv --out @a.fieldfuse --repeats 1 --observations 60");
        succeed("run @a.fieldfuse --out @results --method ass");
        assertArrayEquals(new double[] {3}, column("results/scores.csv", "agents"));
        assertTrue(column("results/scores.csv", "rmse")[0] < 0.1);
    }

    @Test
    void validateScoresEveryReadingAndALogarithmInBothUnits() {
        succeed("validate @train.csv --transform log --scheme loo" + GIVEN);
        assertEquals(80, printed("scored"));
        assertTrue(printed("rmse") > printed("log_rmse"));
    }

    /** Scripts depend on these. Lines may be added to the baseline, and never removed. */
    @Test
    void everyReleasedOptionAndColumnIsStillThere() throws IOException {
        succeed("run example:simulated --repeats 1 --length-scales 9 --method ass --out @results");
        for (String line : Files.readAllLines(Path.of(System.getProperty("fieldfuse.checkout"),
                "releng/baseline/commands.txt"))) {
            List<String> words = List.of(line.split(" "));
            List<String> present = words.get(0).endsWith(".csv") ? List.of(Files.readAllLines(folder.resolve("results")
                    .resolve(words.get(0))).get(0).split(","))
                    : run(words.get(0) + " --help") == 0 ? List.of(out.replace("[no-]", "").split("[\\s=,]+"))
                    : List.of();
            words.stream().skip(1).forEach(word -> assertTrue(present.contains(word), words.get(0) + " lacks " + word));
        }
    }
}
