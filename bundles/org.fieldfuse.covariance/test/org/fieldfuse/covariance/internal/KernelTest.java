package org.fieldfuse.covariance.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;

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
    void theorem1NeedsOneRadialTerm() {
        assertEquals(Math.exp(-0.5), BuiltInFamilies.kernel("squared-exponential(variance=1,scale=1)", 1).radial(1)
                .orElseThrow()
                .slope());
        assertTrue(BuiltInFamilies.kernel("matern12(variance=1,scale=1)+matern32(variance=1,scale=2)", 1).whyNotRadial()
                .orElseThrow()
                .contains("sum"));
        assertTrue(BuiltInFamilies.kernel("linear(variance=1,scale=1,centre=0)", 1).whyNotRadial().orElseThrow()
                .contains("linear"));
    }

    @Test
    void aDuplicateIdNamesTheBundleThatHasIt() {
        assertTrue(assertThrows(InputException.class, () -> BuiltInFamilies.create().add(new Matern12(), "other"))
                .getMessage()
                .contains("duplicate: bundle org.fieldfuse.covariance"));
    }
}
