package org.fieldfuse.covariance.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.covariance.internal.families.Matern12;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
    private static final double[] X = {1, 2};
    private static final double[] Y = {4, 10};

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"squared-exponential(variance=2,scale=3:8)|0.7357588823428847",
        "matern12(variance=2,scale=3:8)|0.4862334688684284", "matern32(variance=2,scale=3:8)|0.595641535859263",
        "matern52(variance=2,scale=3:8)|0.6345667279080875", "rational-quadratic(variance=2,scale=3:8,alpha=1)|1",
        "spherical[x1](variance=2,scale=6)|0.625", "periodic(variance=2,period=6:4,smoothness=1)|0.2706705664732254",
        "linear(variance=2,scale=1:2,centre=0)|20",
        "matern12[x1](variance=3,scale=3)*matern12[x2](scale=4)|0.14936120510359185",
        "linear[x1](variance=1,scale=1,centre=0)+spherical(variance=9,scale=1)|5"})
    void valuesFollowTheFormulas(String expression, double expected) {
        Kernel kernel = BuiltInFamilies.kernel(expression, 2);
        double[] bulk = new double[2];
        kernel.values(X, new double[][] {{0, Y[0]}, {0, Y[1]}}, 1, 2, bulk);
        assertEquals(expected, kernel.value(X, Y), 1e-12);
        assertEquals(expected, bulk[1], 1e-12);
    }

    /** The values for ν = 1 and ν = 0.3 come from SciPy's Bessel function. */
    @Test
    void theMaternOfAnySmoothnessIsTheBesselFunction() {
        for (String[] same : new String[][] {{"0.5", "matern12"}, {"1.5", "matern32"}, {"2.5", "matern52"}}) {
            Kernel any = BuiltInFamilies.kernel("matern(variance=1,scale=1,smoothness=" + same[0] + ")", 1);
            Kernel fixed = BuiltInFamilies.kernel(same[1] + "(variance=1,scale=1)", 1);
            IntStream.range(-2000, 500).mapToObj(i -> new double[] {Math.exp(i / 100.0)})
                    .forEach(r -> assertEquals(fixed.value(new double[1], r), any.value(new double[1], r), 1e-10));
        }
        assertEquals(0.559463527266, BuiltInFamilies.kernel("matern(variance=2,scale=3:8,smoothness=1)", 2).value(X, Y),
                1e-9);
        Kernel rough = BuiltInFamilies.kernel("matern(variance=2,scale=3:8,smoothness=0.3)", 2);
        assertEquals(0.423420531233, rough.value(X, Y), 1e-9);
        assertTrue(rough.whyNoSlopeBound().isPresent());
    }

    @Test
    void theFastExponentialIsExactToRounding() {
        double[] distances = IntStream.range(0, 100_000).mapToDouble(i -> i * 5e-4).toArray();
        double[] out = new double[distances.length];
        BuiltInFamilies.kernel("matern12(variance=1,scale=1)", 1).values(new double[1], new double[][] {distances}, 0,
                out.length,
                out);
        assertArrayEquals(Arrays.stream(distances).map(r -> Math.exp(-r)).toArray(), out, 5e-16);
    }

    @Test
    void coordinatesInTheMillionsLoseNothing() {
        Kernel kernel = BuiltInFamilies.kernel("squared-exponential(variance=1,scale=0.3)", 1);
        double[] out = new double[1];
        kernel.values(new double[] {5e6}, new double[][] {{5e6 + 0.25}}, 0, 1, out);
        assertEquals(kernel.value(new double[] {0}, new double[] {0.25}), out[0], 1e-15);
    }

    @Test
    void anExpressionReadsBackAsItWasWritten() {
        String text = "matern32[lon,lat](variance=1.0E-7,scale=?:3.25)*periodic[date]+not.installed-yet(a=-2)";
        assertEquals(text, CovarianceSpec.parse(" " + text.replace("+", " + ").replace(",s", ", s")).toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"',
            value = {"matern32(variance=-1,scale=1)|must be positive, but is -1",
        "matern32(scale=1:2:3)|Give one, or 2", "matern32(range=1)|no parameter 'range'. It has variance, scale",
        "gauss|'gauss' is not installed", "matern32(variance=1|expected ')' at character 20",
        "matern32+|expected the name",
        "matern32[z]|names the input 'z'", "matern32(variance=one)|must be a number",
        "matern32(variance=1)|needs a value for",
        "matern32(scale=1,scale=2)|gives scale twice"})
    void aBadExpressionIsRefusedWithItsCause(String expression, String cause) {
        String message = assertThrows(InputException.class, () -> BuiltInFamilies.kernel(expression, 2)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void aSingleTermKeepsThePapersConstantAndALinearOneHasNone() {
        SlopeBound bound = BuiltInFamilies.kernel("squared-exponential[x2](variance=3,scale=7)", 2).slopeBound(2)
                .orElseThrow();
        assertEquals(3 * Math.exp(-0.5), bound.constant());
        assertArrayEquals(new double[] {Double.POSITIVE_INFINITY, 7}, bound.scales());
        assertTrue(BuiltInFamilies.kernel("matern12(variance=1,scale=1)+linear(variance=1,scale=1,centre=0)", 1)
                .whyNoSlopeBound().orElseThrow().contains("linear"));
    }

    /** The steepest sampled change must be under the constant, and near enough for an error in it to show. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"matern32(variance=2,scale=1:3)|0.97",
        "tilted-matern12(variance=2,scale=1:3,tilt=0.9)|0.95", "tilted-matern52(variance=2,scale=2:1,tilt=-0.6)|0.95",
        "periodic(variance=3,period=2:5,smoothness=0.3)|0.93", "periodic(variance=3,period=2:5,smoothness=2)|0.3",
        "matern12(variance=1,scale=1:2)+matern12(variance=5,scale=4:8)|0.95",
        "matern12(variance=1,scale=1:9)+matern12(variance=2,scale=9:1)|0.6",
        "matern12(variance=2,scale=1)*matern12(variance=3,scale=4)|0.95",
        "matern12[x1](variance=2,scale=1)*periodic[x2](variance=3,period=4,smoothness=1)|0.55",
        "spherical(variance=4,scale=2)*tilted-matern12(variance=0.5,scale=3,tilt=0.5)"
                + "+matern12(variance=1,scale=5)|0.9"})
    void theConstantOfTheorem1BoundsSampledPairsClosely(String expression, double least) {
        Kernel kernel = BuiltInFamilies.kernel(expression, 2);
        SlopeBound bound = kernel.slopeBound(2).orElseThrow();
        Random random = new Random(1);
        Function<Double, double[]> step = size -> Arrays.stream(bound.scales())
                .map(scale -> scale * size * random.nextGaussian()).toArray();
        double steepest = 0;
        for (int pair = 0; pair < 60_000; pair++) {
            double[] y = step.apply(Math.pow(10, random.nextDouble(-2.5, 0.5)));
            double[] xMoved = step.apply(pair % 2 * 1e-4);
            double[] shift = step.apply(pair % 3 == 0 ? 1.0 : 1e-4);
            double change = kernel.value(new double[2], y)
                    - kernel.value(xMoved, new double[] {y[0] + shift[0], y[1] + shift[1]});
            steepest = Math.max(steepest, Math.abs(change) / Stream.of(xMoved, shift)
                    .mapToDouble(d -> Math.hypot(d[0] / bound.scales()[0], d[1] / bound.scales()[1])).sum());
        }
        double share = steepest / bound.constant();
        assertTrue(share <= 1 + 1e-9 && share >= least, "The steepest pair reaches " + share + " of the constant.");
    }

    @Test
    void aDuplicateIdNamesTheBundleThatHasIt() {
        assertTrue(assertThrows(InputException.class, () -> BuiltInFamilies.create().add(new Matern12(), "other"))
                .getMessage()
                .contains("duplicate: bundle org.fieldfuse.covariance"));
    }
}
