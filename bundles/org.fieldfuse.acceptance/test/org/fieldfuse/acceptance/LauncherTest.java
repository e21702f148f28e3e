package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** The blocks after the first are statements, which go on from one another. */
    @Test
    void theSnippetsOfTheManualRun() throws Exception {
        String statements = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(Files.readString(CHECKOUT
                .resolve("docs/java-api.md"))).results().skip(1).map(block -> block.group(1))
                .collect(Collectors.joining());
        String imports = Stream.of("java.nio.file", "java.util", "org.eclipse.emf.common.util",
                "org.eclipse.emf.ecore.util", "org.fieldfuse.model", "org.fieldfuse.mqtt", "org.fieldfuse.study",
                "org.fieldfuse.study.result").map(name -> "import " + name + ".*;\n").collect(Collectors.joining());
        int port = freePort();
        Files.writeString(folder.resolve("Snippets.java"), imports + "class Snippets { public static void main("
                + "String[] args) {\n" + statements.replace("mqtt://localhost", "mqtt://localhost:" + port) + "}}");
        String out = shell("PATH=$PATH:/usr/sbin mosquitto -p " + port + " >broker.log 2>&1 & trap \"kill $!\" EXIT\n"
                + "cp \"$SAMPLES/readings.csv\" .; java -cp \"$FIELDFUSE/plugins/*\" Snippets.java").succeeded().out();
        assertTrue(out.contains("matern32") && out.endsWith("2 readings\n"), out);
        assertEquals(50 * 30, column(folder.resolve("map.csv"), "mean").length);
    }
}
