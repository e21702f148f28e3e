package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readings with the faults of real logs, and real features that look like faults, mapped with no options. */
class FaultyReadingsTest extends ProductCase {
    private static final Path CASES = CHECKOUT.resolve("bundles/org.fieldfuse.acceptance/cases");

    private Ending predict(String name, String targets, String options) throws Exception {
        return shell("fieldfuse predict '%s.csv' %s --out map.csv %s".formatted(CASES.resolve(name),
                targets == null ? "--grid 20x20" : "--at '" + CASES.resolve(targets) + "-at.csv'", options));
    }

    private double[] map(String layer) throws IOException {
        return column(folder.resolve("map.csv"), layer);
    }

    /** The right RMSE is that of the readings without their fault. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"spike|plain|0.31|Doubted: 1 reading.",
        "few_with_spike|few_with_spike|1.2|Doubted: 1 reading.", "heavy_tails|heavy_tails|0.22|Given less weight: ",
        "code|plain|0.31|Left out: 3 readings.", "many_codes|plain|0.4|Left out: 50 readings.",
        "warm_up|warm_up|2.2|Left out: 120 readings.", "no_signal|no_signal|1.1|Left out: 104 readings.",
        "stuck_robot|stuck_robot|0.36|Left out: 90 readings.", "lost_bottom|lost_bottom|1.23|Left out: 128 readings.",
        "frozen_fix|lawn|0.085|Left out: 116 readings.", "total_row|plain|0.31|Left out: 1 reading.",
        "summary_rows|plain|0.31|Left out: 4 readings.", "robots|robots|0.12|offsets are taken out",
        "blank_agents|robots|0.12|offsets are taken out", "unnamed_direction|unnamed_direction|4|are directions",
        "vortex|vortex|4.2|sine and cosine", "saturated|saturated|0.6|limits :30",
        "strip_trial|strip_trial|0.09|Wrote "})
    void theMapIsRightAndTheJobEndsBySayingWhatWasDone(String name, String targets, double rmse, String account)
            throws Exception {
        Ending ending = predict(name, targets, "").succeeded();
        assertTrue(ending.score("rmse") <= 1.15 * rmse, ending.out());
        assertTrue(ending.err().substring(ending.err().indexOf("jitter:")).contains(account), ending.err());
    }

    @ParameterizedTest
    @CsvSource({"no_fix,lat,59.9,60.1", "remote_site,x,0,100"})
    void strayPlacesSetNeitherTheGridNorAPlan(String name, String input, double from, double to) throws Exception {
        Ending ending = predict(name, null, "").succeeded();
        assertTrue(ending.err().contains(name.equals("no_fix") ? "readings: 720" : "readings: 200"), ending.err());
        shell("fieldfuse plan '%s.csv' --stations 5 --out plan.csv".formatted(CASES.resolve(name))).succeeded();
        assertTrue(DoubleStream.concat(Arrays.stream(map(input)), Arrays.stream(column(folder.resolve("plan.csv"),
                input))).allMatch(value -> value >= from && value <= to));
    }

    @ParameterizedTest
    @CsvSource({"rain_survey", "skewed_survey"})
    void valuesThatAreNeverNegativeGiveAMapThatIsNot(String name) throws Exception {
        predict(name, null, "").succeeded();
        assertTrue(Arrays.stream(map("q025")).allMatch(value -> value >= 0));
    }

    @Test
    void copiedRowsCountOnce() throws Exception {
        predict("copied", "plain", "").succeeded();
        double[] twice = map("sd_field");
        shell("head -n 201 '%s' > once.csv; fieldfuse predict once.csv --at '%s' --out map.csv"
                .formatted(CASES.resolve("copied.csv"), CASES.resolve("plain-at.csv"))).succeeded();
        assertArrayEquals(map("sd_field"), twice);
    }

    @Test
    void anAgentInOtherUnitsIsNamedWithARemedyThatWorks() throws Exception {
        Ending refused = predict("fahrenheit", "lawn", "");
        assertEquals(2, refused.status());
        assertTrue(refused.err().contains("The agent C seems to log v in other units"), refused.err());
        assertTrue(predict("fahrenheit", "lawn", "--leave-out-agent C").succeeded().score("coverage") > 0.9);
    }

    @Test
    void theIntervalsNearADoubtedPeakHoldItAndKeepingItTakesItAsTrue() throws Exception {
        predict("one_hot_spot", "one_hot_spot", "").succeeded();
        double[] truth = column(CASES.resolve("one_hot_spot-at.csv"), "lead");
        double[] mean = map("mean");
        double[] sd = map("sd_field");
        assertTrue(IntStream.range(0, 50).filter(i -> Math.abs(truth[i] - mean[i]) < 1.96 * sd[i]).count() >= 47);
        assertEquals(0.32, Math.sqrt(IntStream.range(50, truth.length).mapToDouble(i -> Math.pow(truth[i] - mean[i], 2))
                .average().orElseThrow()), 0.05);
        predict("one_hot_spot", "one_hot_spot", "--outliers keep").succeeded();
        double[] kept = map("mean");
        assertTrue(kept[0] > mean[0] + 3);
        predict("one_hot_spot", "one_hot_spot", "--keep-lines 2,4").succeeded();
        assertArrayEquals(kept, map("mean"));
    }

    @Test
    void aPictureRingsWhatIsDoubted() throws Exception {
        for (String name : List.of("spike", "plain")) {
            shell("fieldfuse predict '%s.csv' --grid 9x9 --out map.svg".formatted(CASES.resolve(name))).succeeded();
            assertEquals(name.equals("spike"), Files.readString(folder.resolve("map.svg")).contains("doubted"));
        }
    }

    @Test
    void aRunHoldsOutBlocksAndSoReportsTheErrorBetweenLines() throws Exception {
        shell("fieldfuse new '" + CASES.resolve("far_lines.csv") + "' --method joint-plus "
                + "--out a.fieldfuse\nfieldfuse run a.fieldfuse --out out").succeeded();
        assertEquals(0.69, Arrays.stream(column(folder.resolve("out/scores.csv"), "rmse")).average().orElseThrow(),
                0.1);
    }

    @ParameterizedTest
    @CsvSource({"robots,--agent none", "unnamed_direction,--transform none", "saturated,--limits none"})
    void anOptionTurnsEachGuessOff(String name, String option) throws Exception {
        Ending ending = predict(name, name, option).succeeded();
        assertFalse(ending.err().contains(option + " turns that off"), ending.err());
    }
}
