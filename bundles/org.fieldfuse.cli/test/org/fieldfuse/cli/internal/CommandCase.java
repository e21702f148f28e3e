package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that run commands in this process, in a folder with train.csv and test.csv. */
abstract class CommandCase {
    static final String GIVEN = " --covariance matern32(variance=1,scale=3) --noise 0.01 --mean 0";

    static final Path CASES = Path.of(System.getProperty("fieldfuse.checkout"), "bundles/org.fieldfuse.cli/cases");

    /** A design under which a map at the readings gives them back. */
    static final String AS_READ = " --covariance matern12(variance=1,scale=1e-3) --noise 1e-9 --mean 0 --outliers keep";

    @TempDir
    Path folder;
    String out;
    String err;

    @BeforeEach
    void writeReadings() throws IOException {
        Random random = new Random(1);
        for (String name : List.of("train.csv", "test.csv")) {
            Files.writeString(folder.resolve(name), "x,y,v\n"
                    + Stream.generate(() -> new double[] {20 * random.nextDouble(), 10 * random.nextDouble()})
                    .limit(80).map(p -> p[0] + "," + p[1] + "," + (2 + Math.sin(p[0] / 3) * Math.cos(p[1] / 3)) + "\n")
                    .collect(Collectors.joining()));
        }
    }

    /** A word that starts with @ names a file in the test's folder, and one with % a file among the cases. */
    int run(String line) {
        StringWriter output = new StringWriter();
        StringWriter errors = new StringWriter();
        int status = Main.run(Arrays.stream(line.split(" "))
                .map(word -> word.replaceFirst("(?<=^|=)%", Matcher.quoteReplacement(CASES + "/")))
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new), new PrintWriter(output), new PrintWriter(errors));
        out = output.toString();
        err = errors.toString();
        return status;
    }

    void succeed(String line) {
        assertEquals(0, run(line), () -> err);
    }

    double[] column(String file, String name) {
        return Table.read(List.of(OfferedFile.open(folder.resolve(file), ReadOptions.NONE)), Query.of(name),
                ReadOptions.NONE, () -> { }).numbers()[0];
    }

    void assertRefused(String line, String... words) {
        assertEquals(2, run(line), () -> err);
        assertTrue(Arrays.stream(words).allMatch(err::contains), err);
    }
}
