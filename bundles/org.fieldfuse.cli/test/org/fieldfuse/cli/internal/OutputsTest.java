package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.OccupiedException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.study.DeployJob;
import org.fieldfuse.study.PlanJob;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.RunJob;
import org.fieldfuse.study.StudyBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an output may replace. */
class OutputsTest extends CommandCase {
    private static final String MAP = "predict @train.csv --grid 4x2" + GIVEN + " --out @";
    private static final String PLAN = "plan @train.csv --crs EPSG:28992 --from 2,2 --distance 9 --spacing 1 "
            + "--altitude 5" + GIVEN + " --out @";
    private static final String RUN = "run @s.fieldfuse --out @";

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    /** As a checkout or a memory stick has it: with the same bytes, and no attribute. */
    private void copyInPlace(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Files.delete(file);
        Files.write(file, bytes);
    }

    private void assertKept(String name, String line) throws IOException {
        byte[] before = Files.readAllBytes(folder.resolve(name));
        assertRefused(line, Path.of(name).getFileName().toString(), "--force");
        assertEquals(1, err.lines().filter(said -> !said.contains("OpenBLAS did not load")).count(),
                "Work was done first: " + err);
        assertArrayEquals(before, Files.readAllBytes(folder.resolve(name)));
    }

    private void makeStudy() {
        succeed("new @train.csv --areas 2x1 --support 4 --out @s.fieldfuse" + GIVEN);
    }

    static Stream<String> outputs() {
        return Stream.concat(Stream.of("a.csv", "a.csv.gz", "a.csv --layers sd,mean --exceed 2", "a.tif", "a.nc",
                "a.asc", "a.png", "a.svg").map(MAP::concat),
                Stream.of("a.csv", "a.geojson", "a.gpx", "a.plan", "a.waypoints").map(PLAN::concat));
    }

    @ParameterizedTest
    @MethodSource("outputs")
    void onlyAnEmptyFileOrOwnOutputIsReplacedUnlessForced(String line) throws IOException {
        String name = line.split("--out @")[1].split(" ")[0];
        Path file = write(name, "");
        succeed(line);
        succeed(line);
        copyInPlace(file);
        succeed(line);
        // In place, so that the file's attributes stay.
        Files.writeString(file, "x,y,mean,sd\n1,2,3.5,0.25\n");
        assertKept(name, line);
        succeed(line + " --force");
        succeed(line);
    }

    @ParameterizedTest
    @ValueSource(strings = {"degrees.asc", "utm33.tif", "utm33.nc", "lonlat.csv"})
    void dataInAMapsFormatAreNoMap(String name) throws IOException {
        Files.copy(Path.of(System.getProperty("fieldfuse.checkout"), "bundles/org.fieldfuse.io/test-resources/cases",
                name), folder.resolve(name));
        assertKept(name, MAP + name);
    }

    @Test
    void anOutputOfAnotherKindStaysAndAnInputDoesEvenByForce() throws IOException {
        succeed(MAP + "map.csv");
        assertKept("map.csv", PLAN + "map.csv");
        succeed(PLAN + "routes.csv");
        assertKept("routes.csv", MAP + "routes.csv");
        assertRefused(MAP + "train.csv --force", "also an input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"new @train.csv" + GIVEN + " --out @team.fieldfuse", "example office --out @team.fieldfuse",
        "deploy example:simulated --out @team.fieldfuse", "demo example:simulated --prepare --out @"})
    void aStudyIsReplacedOnlyByForce(String line) throws IOException {
        succeed(line);
        assertKept("team.fieldfuse", line);
        succeed(line + " --force");
    }

    @Test
    void aDemonstrationAndADesignKeepUsersFiles() throws IOException {
        write("team/readings-3.csv", "mine");
        assertKept("team/readings-3.csv", "demo example:simulated --prepare --out @team");
        makeStudy();
        write("a.geojson", "{}");
        assertKept("a.geojson", "check @s.fieldfuse --geojson @a.geojson");
        succeed("check @s.fieldfuse --geojson @a.geojson --force");
        copyInPlace(folder.resolve("a.geojson"));
        succeed("check @s.fieldfuse --geojson @a.geojson");
    }

    @Test
    void aRunReplacesEarlierResultsAndNothingElse() throws IOException {
        makeStudy();
        succeed(RUN + "own");
        succeed(RUN + "own");
        try (Stream<Path> files = Files.list(folder.resolve("own"))) {
            for (Path file : files.toList()) {
                String name = "project/" + file.getFileName();
                write(name, "mine");
                assertKept(name, RUN + "project");
                Files.delete(folder.resolve(name));
                copyInPlace(file);
            }
        }
        succeed(RUN + "own");
        write("own/map.csv", "x,y,v\n1,2,3\n");
        assertKept("own/map.csv", RUN + "own");
        write("project/notes.txt", "mine");
        write("project/report.html", "mine");
        succeed(RUN + "project --force");
        assertEquals("mine", Files.readString(folder.resolve("project/notes.txt")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tif", "a.asc"})
    void aReplacedMapTakesItsSidecarsWithIt(String name) throws IOException {
        succeed(MAP + name);
        List<Path> stale = List.of(write(name + ".ovr", "old"), write(name + ".aux.xml", "<PAMDataset/>"),
                write("a.prj", "EPSG:32633"));
        Path style = write("a.qml", "mine");
        succeed(MAP + name);
        assertEquals(List.of(), stale.stream().filter(Files::exists).toList());
        assertTrue(Files.exists(style));
    }

    @Test
    void theReferenceSystemOfOtherDataStays() throws IOException {
        Path prj = write("train.prj", "EPSG:32633");
        succeed(MAP + "train.tif");
        succeed(MAP + "train.tif");
        assertRefused(MAP + "train.asc --crs EPSG:28992", "train.prj", "--force");
        succeed(MAP + "train.asc --crs EPSG:32633");
        assertEquals("EPSG:32633", Files.readString(prj));
    }

    @ParameterizedTest
    @ValueSource(strings = {"predict DATA --grid 50x50 --out -" + GIVEN, "validate DATA" + GIVEN, "covariances",
        "--help"})
    void aFailedWriteToStandardOutputIsAnError(String line) throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "There is no full device.");
        StringWriter errors = new StringWriter();
        try (OutputStream full = new FileOutputStream("/dev/full")) {
            assertEquals(1, Main.run(line.replace("DATA", folder.resolve("train.csv").toString()).split(" "),
                    StandardOutput.over(full), new PrintWriter(errors)));
        }
        assertTrue(errors.toString().endsWith("Error: Cannot write to standard output: No space left on device.\n")
                && !errors.toString().contains("Wrote"), errors::toString);
    }

    @Test
    void aPlansHeaderIsNoFormula() throws IOException {
        write("odd.csv", Files.readString(folder.resolve("train.csv")).replace("x,y,v", "=x,+y,v"));
        succeed("plan @odd.csv --inputs =x,+y --stations 2 --out @a.csv" + GIVEN);
        assertEquals("agent,'=x,'+y", Files.readAllLines(folder.resolve("a.csv")).get(0));
    }

    @Test
    void theJavaApiKeepsFilesLikewise() throws IOException {
        LocatedStudy study = StudyBuilder.fromFiles(folder.resolve("train.csv")).build();
        Path readings = folder.resolve("test.csv");
        Path file = folder.resolve("a.fieldfuse");
        study.save(file);
        study.save(file);
        LocatedStudy.load(file).save(file);
        write("out/scores.csv", "mine");
        List<Executable> attempts = List.of(() -> study.save(readings), () -> study.copy().save(file),
                () -> StudyFile.save(study.study(), readings),
                new PredictJob(study).onGrid(2, 2).writeTo(readings)::run,
                new PlanJob(study).stations(2).writeTo(readings)::run, new DeployJob(study).writeTo(file)::run,
                new RunJob(study).writeTo(folder.resolve("out"))::run);
        attempts.forEach(attempt -> assertThrows(OccupiedException.class, attempt));
        new PredictJob(study).onGrid(2, 2).writeTo(readings).force(true).run();
        assertEquals(4, column("test.csv", "mean").length);
    }
}
