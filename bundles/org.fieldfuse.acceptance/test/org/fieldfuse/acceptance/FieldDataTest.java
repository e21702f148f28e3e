package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up readings with the faults of real ones. Each must give a right map, or say why it does not. */
class FieldDataTest extends ProductCase {
    private static final Path CASES = CHECKOUT.resolve("bundles/org.fieldfuse.acceptance/cases");

    private Ending predict(String name, String options) throws Exception {
        String targets = options.contains("--grid") ? "" : "--at '" + CASES.resolve(name) + "-at.csv'";
        return shell("fieldfuse predict '%s.csv' %s --out map.csv %s".formatted(CASES.resolve(name), targets, options));
    }

    private DoubleSummaryStatistics range(String layer) throws IOException {
        return Arrays.stream(column(folder.resolve("map.csv"), layer)).summaryStatistics();
    }

    private static void assertOneWarning(Ending ending, String... words) {
        List<String> warnings = ending.succeeded().err().lines().filter(line -> line.startsWith("Warning")).toList();
        assertEquals(1, warnings.size(), ending.err());
        assertTrue(Arrays.stream(words).allMatch(warnings.get(0)::contains), ending.err());
    }

    private static void assertRefused(Ending ending, String cause) {
        assertEquals(2, ending.status());
        assertTrue(Pattern.compile(cause).matcher(ending.err()).find() && !ending.err().contains("--missing"),
                ending.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"outliers|outliers.csv, line 2: temp is 174.3|0.32",
            "big_outliers|: 3 readings.|0.12",
        "stuck|lines 2-21: the station at lon 11.96606|1.24"})
    void badReadingsAreNamedAndTheMapWithoutThemIsRight(String name, String words, double rmse) throws Exception {
        Ending ending = predict(name, "");
        assertOneWarning(ending, words);
        assertTrue(ending.score("rmse") <= rmse, ending.out());
    }

    @Test
    void aFixAtZeroZeroIsLeftOut() throws Exception {
        assertOneWarning(predict("null_island", "--grid 60x60"), "line 2", "Left out");
        assertTrue(range("lat").getMin() > 47);
    }

    @Test
    void theDepthOfCastsIsAnInputUnlessOthersAreNamed() throws Exception {
        assertTrue(predict("casts", "--value temp").succeeded().score("rmse") <= 0.45);
        String remedy = "--inputs lon,lat --ignore depth";
        assertTrue(predict("casts", "--value temp --grid 4x4").err().contains("add " + remedy + "."));
        predict("casts", "--value temp --grid 4x4 " + remedy).succeeded();
    }

    @Test
    void theOffsetsOfTwoMachinesArePrintedAndLeftOutOfTheMap() throws Exception {
        Ending ending = predict("biased_agents", "--agent agent").succeeded();
        assertTrue(Pattern.compile("offsets: A=(1\\.0|0\\.9)\\d*,B=-(1\\.0|0\\.9)").matcher(ending.err()).find(),
                ending.err());
        assertTrue(ending.score("rmse") <= 0.135 && ending.score("coverage") > 0.93, ending.out());
    }

    @ParameterizedTest
    @CsvSource({"rain,0:,Infinity", "percent,0:100,100"})
    void limitsAreFoundAndKept(String name, String limits, double most) throws Exception {
        Ending ending = predict(name, "").succeeded();
        assertTrue(ending.err().contains("limits: " + limits + "\n"), ending.err());
        assertFalse(ending.err().contains("Warning"), ending.err());
        assertTrue(range("mean").getMin() >= 0 && range("mean").getMax() <= most && range("q025").getMin() == 0
                && range("q975").getMax() <= most);
        assertTrue(ending.score("coverage") > 0.93, ending.out());
    }

    @Test
    void theLogarithmIsChosenForSkewedValuesAndNeverMakesZerosMissing() throws Exception {
        assertTrue(predict("skewed", "").succeeded().err().contains("the logarithm is modelled"));
        assertTrue(range("q025").getMin() > 0);
        assertRefused(predict("rain", "--transform log"), "--limits 0:");
    }

    @Test
    void windFromTheNorthIsMappedAsAnAngle() throws Exception {
        assertTrue(predict("compass", "").succeeded().score("rmse") < 5);
        assertTrue(range("mean").getMin() >= 0 && range("mean").getMax() < 360);
    }

    @Test
    void whatCannotBeMappedAsAskedIsRefusedWithItsCause() throws Exception {
        assertRefused(predict("repeats", "--noise 0 --grid 5x5"), "line 50 has .* line 250 has");
        assertRefused(predict("stamped", "--grid 20x20"), "--inputs lon,lat");
    }

    @Test
    void aGridCoversAPolarCap() throws Exception {
        predict("polar_cap", "--grid 72x15").succeeded();
        assertEquals(355, range("lon").getMax() - range("lon").getMin(), 1e-9);
        assertEquals(90, range("lat").getMax() + (range("lat").getMax() - range("lat").getMin()) / 28, 1e-9);
    }

    @Test
    void theReportListsTheFindings() throws Exception {
        shell("fieldfuse new '" + CASES.resolve("outliers.csv") + "' --method ass-plus --out a.fieldfuse\n"
                + "fieldfuse run a.fieldfuse --outliers drop --out out").succeeded();
        assertTrue(Files.readString(folder.resolve("out/report.html"))
                .contains("Left out: outliers.csv, line 2: temp is 174.3"));
    }
}
