package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.junit.jupiter.api.Test;

class LauncherTest extends ProductCase {
    @Test
    void withNoDisplayItShowsACommandThatWorks() throws Exception {
        Ending ending = shell("fieldfuse");
        assertEquals(2, ending.status());
        assertTrue(ending.err().contains("no display"));
        shell(ending.err().lines().reduce((first, last) -> last).orElseThrow() + " --repeats 1 --length-scales 5,10")
                .succeeded();
        assertEquals(12, column(folder.resolve("results/scores.csv"), "rmse").length);
        assertTrue(Files.size(folder.resolve("results/report.html")) > 100_000);
    }

    @Test
    void badInputEndsWithOneLineAndStatus2() throws Exception {
        assertEquals(new Ending(2, "", "Error: The file absent.csv does not exist.\n"),
                shell("fieldfuse predict absent.csv --grid 2x2 --out map.csv"));
        assertTrue(shell("fieldfuse predict -clean absent.csv --grid 2x2 --out map.csv").err()
                .contains("Unknown option: '-clean'"));
    }

    @Test
    void aReadOnlyCopyInAPathWithSpacesRunsThroughALinkSeveralTimesAtOnce() throws Exception {
        String predict = "./link predict 'my readings.csv' --grid 9x9 --areas 2x2 --covariance 'matern32(variance=1, "
                + "scale=9)'";
        Ending ending = shell(
                "cp -R \"$FIELDFUSE\" 'Field Fuse'; chmod -R a-w 'Field Fuse'; ln -s 'Field Fuse/fieldfuse' link\n"
                + "trap \"chmod -R u+w 'Field Fuse'\" EXIT; cp \"$SAMPLES/readings.csv\" 'my readings.csv'; touch "
                        + "before\n"
                + "for n in 1 2 3; do " + predict + " --out $n.csv & done; wait; find 'Field Fuse' -newer before")
                .succeeded();
        assertEquals("", ending.out(), "the product's folder was written to");
        assertEquals(3, ending.err().lines().filter(line -> line.endsWith("on openblas")).count(), ending.err());
        assertEquals(81, column(folder.resolve("1.csv"), "mean").length);
        assertEquals(-1, Files.mismatch(folder.resolve("1.csv"), folder.resolve("2.csv")));
        assertEquals(-1, Files.mismatch(folder.resolve("1.csv"), folder.resolve("3.csv")));
    }

    @Test
    void theLibrariesOfEveryFormatLoadInsideEquinox() throws Exception {
        String given = " --covariance 'matern32(variance=1,scale=9)' --noise 0.01 --mean 18";
        shell("for type in nc tif svg; do fieldfuse predict \"$SAMPLES/readings.csv\" --grid 8x5 --out map.$type"
                + given + "; done\n"
                + "fieldfuse predict map.nc --value mean --at map.tif --out back.csv" + given).succeeded();
        assertEquals(40, column(folder.resolve("back.csv"), "mean").length);
        assertTrue(Files.readString(folder.resolve("map.svg")).contains("Standard deviation"));
    }

    @Test
    void theEmbeddingExampleRunsOnAPlainClassPath() throws Exception {
        Matcher result = Pattern.compile("alone (.*), fused (.*), truth (.*), loss").matcher(
                shell("cp \"$SAMPLES/TwoRobots.java\" .\n" + commandsOf("docs/embedding.md")).succeeded().out());
        assertTrue(result.find());
        IntToDoubleFunction error = group ->
                Math.abs(Double.parseDouble(result.group(group)) - Double.parseDouble(result.group(3)));
        assertTrue(error.applyAsDouble(2) < error.applyAsDouble(1) / 2, result.group());
    }

    @Test
    void theTenLineProgramWritesTheMapOfTheCommandLine() throws Exception {
        assertEquals(10, Files.readAllLines(CHECKOUT.resolve("docs/samples/CsvToGeoTiff.java")).size());
        assertTrue(Files.readString(CHECKOUT.resolve("docs/java-api.md"))
                .contains(Files.readString(CHECKOUT.resolve("docs/samples/CsvToGeoTiff.java"))));
        assertEquals("", shell("cp \"$SAMPLES/CsvToGeoTiff.java\" \"$SAMPLES/readings.csv\" .\n"
                + commandsOf("docs/java-api.md")).succeeded().err());
        shell("fieldfuse predict readings.csv --cell-size 0.5 --out same.tif").succeeded();
        assertEquals(-1, Files.mismatch(folder.resolve("map.tif"), folder.resolve("same.tif")));
    }

    /**
     * What is in the baseline has been released. Add to it; never change or remove a line, or add to an interface
     * without a default.
     */
    @Test
    void theExportedApiIsTheBaseline() throws Exception {
        List<String> types = new ArrayList<>();
        try (DirectoryStream<Path> bundles = Files.newDirectoryStream(PRODUCT.resolve("plugins"),
                "org.fieldfuse.*.jar")) {
            for (Path bundle : bundles) {
                try (JarFile jar = new JarFile(bundle.toFile())) {
                    jar.stream().map(JarEntry::getName).filter(name -> name.matches("org/fieldfuse/.*class")
                            && !name.contains("/internal/"))
                            .forEach(name -> types.add("'" + name.replace(".class", "") + "'"));
                }
            }
        }
        assertEquals(Files.readString(CHECKOUT.resolve("releng/baseline/api.txt")),
                shell("javap -protected -constants -cp \"$FIELDFUSE/plugins/*\" "
                        + types.stream().sorted().collect(Collectors.joining(" "))
                        + " | awk '/^[a-z]/ { shown = /^public/ } shown && !/^Compiled/' | tee '"
                        + Path.of("target/api.txt").toAbsolutePath() + "'").out());
    }
}
