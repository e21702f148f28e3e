package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up inputs on which the automatic choices can go wrong, each with the true field at its targets. */
class HardMapsTest extends ProductCase {
    private static final Path CASES = CHECKOUT.resolve("bundles/org.fieldfuse.acceptance/cases");

    private Ending predict(String name, String extension, String options) throws Exception {
        return shell("fieldfuse predict '%1$s%2$s' --at '%1$s-at%2$s' --out map.csv %3$s".formatted(CASES.resolve(name),
                extension, options)).succeeded();
    }

    private double[] map(String layer) throws IOException {
        return column(folder.resolve("map.csv"), layer);
    }

    /** The share of the chosen targets at which the truth lies within the field's 95% interval. */
    private double coverage(String name, String value, IntPredicate chosen) throws IOException {
        double[] truth = column(CASES.resolve(name + "-at.csv"), value);
        double[] mean = map("mean");
        double[] sd = map("sd_field");
        return IntStream.range(0, truth.length).filter(chosen)
                .map(i -> Math.abs(truth[i] - mean[i]) <= 1.96 * sd[i] ? 1 : 0).average().orElseThrow();
    }

    private static void assertOneScale(Ending ending) {
        assertEquals(0, Pattern.compile("scale=([^:]+):(?!\\1[:,)])").matcher(ending.err()).results().count(),
                ending.err());
        assertTrue(ending.err().contains("scale="));
    }

    @ParameterizedTest
    @ValueSource(strings = {"few5", "few10"})
    void fewReadingsGetOneScaleAndHonestIntervals(String name) throws Exception {
        assertOneScale(predict(name, ".csv", ""));
        assertTrue(coverage(name, "v", i -> true) > 0.9);
    }

    @Test
    void stationsThatReadDailyInventNoStretch() throws Exception {
        Ending ending = predict("stations", ".csv", "");
        assertOneScale(ending);
        assertTrue(ending.score("rmse") <= 1.05, ending.out());
    }

    @Test
    void ridgesThatRunNorthAreMappedAsWellInDegreesAsInAPlane() throws Exception {
        assertEquals(predict("ridges", ".csv", "--planar").score("rmse"), predict("ridges", ".csv", "").score("rmse"),
                0.003);
    }

    @Test
    void theDoubtIsSmallOnAPlainAndLargeInTheHillsBesideIt() throws Exception {
        predict("two_regimes", ".csv", "");
        double[] x = map("x");
        double[] sd = map("sd_field");
        assertTrue(IntStream.range(0, x.length).filter(i -> x[i] < 35).mapToDouble(i -> sd[i]).average()
                .orElseThrow() < 0.2);
        assertEquals(0.95, coverage("two_regimes", "v", i -> x[i] < 45), 0.04);
        assertEquals(0.95, coverage("two_regimes", "v", i -> x[i] > 55), 0.04);
    }

    @Test
    void inWideGapsJointTransferIsNearlyExact() throws Exception {
        String design = "--covariance 'matern12(variance=14.2,scale=1.17)' --noise 0.051 --mean 0 --areas 9x6 "
                + "--support 128 --placement border --method ";
        predict("gaps", ".csv.gz", design + "exact");
        double[] mean = map("mean");
        double[] sd = map("sd");
        predict("gaps", ".csv.gz", design + "joint-plus");
        double[] jointMean = map("mean");
        double[] jointSd = map("sd");
        assertTrue(IntStream.range(0, mean.length).mapToDouble(i -> Math.pow(jointMean[i] - mean[i], 2)).average()
                .orElseThrow() < 0.06 * 0.06);
        assertEquals(1, IntStream.range(0, sd.length).mapToDouble(i -> jointSd[i] / sd[i]).sorted()
                .toArray()[sd.length / 2],
                0.02);
    }
}
