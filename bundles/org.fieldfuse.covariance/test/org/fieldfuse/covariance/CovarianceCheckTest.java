package org.fieldfuse.covariance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.junit.jupiter.api.Test;

class CovarianceCheckTest {
    private record Custom(Function<Double, Covariance> maker) implements CovarianceFamily {
        @Override
        public String id() {
            return "custom";
        }

        @Override
        public String description() {
            return "For a test";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.variance("variance"));
        }

        @Override
        public Covariance create(ParameterValues values) {
            return maker.apply(values.get("variance"));
        }
    }

    private static double bell(double[] x, double[] y) {
        return Math.exp(-Math.pow(x[0] - y[0], 2));
    }

    private static void assertFails(String beginning, Function<Double, Covariance> maker) {
        List<String> failures = CovarianceCheck.failures(new Custom(maker));
        assertTrue(failures.size() == 1 && failures.get(0).matches(beginning + ".* With custom\\(variance=.*"),
                failures.toString());
    }

    @Test
    void everyBuiltInFamilyPasses() {
        assertEquals(13, BuiltInFamilies.create().all().size());
        BuiltInFamilies.create().all().forEach(family -> assertEquals(List.of(),
                CovarianceCheck.failures(family.family())));
    }

    @Test
    void aValueAloneIsEnough() {
        assertEquals(List.of(), CovarianceCheck.failures(new Custom(variance -> (x, y) -> variance * bell(x, y))));
    }

    @Test
    void eachKindOfFaultIsNamedWithItsPlace() {
        assertFails("Symmetry: between \\(", variance -> (x, y) -> bell(x, y) + 0.1 * x[0]);
        assertFails("Positive semi-definiteness: .*negative eigenvalue", variance -> (x, y) -> Math.abs(x[0] - y[0]) < 1
                ? 1 : 0);
        assertFails("Finiteness: .*returned NaN between", variance -> (x, y) -> Math.sqrt(x[0] * y[0]));
        assertFails("Finiteness: .*threw java.lang.ArrayIndex", variance -> (x, y) -> x[7]);
        assertFails("Creation: .*never", variance -> {
            throw new IllegalArgumentException("never");
        });
    }

    @Test
    void aWrongGradientIsFound() {
        assertFails("Gradient: by custom's variance", variance -> new DifferentiableCovariance() {
            @Override
            public double value(double[] x, double[] y) {
                return variance * bell(x, y);
            }

            @Override
            public void gradient(double[] x, double[] y, double[] out) {
                out[0] = 1.01 * bell(x, y);
            }
        });
    }

    private record Stated(double variance, double constant) implements LipschitzCovariance {
        @Override
        public double value(double[] x, double[] y) {
            return variance * bell(x, y);
        }

        @Override
        public double scale(int coordinate) {
            return 1;
        }
    }

    @Test
    void aConstantThatIsATenthTooLowIsFound() {
        double slope = Math.sqrt(2 / Math.E);
        assertEquals(List.of(), CovarianceCheck.failures(new Custom(v -> new Stated(v, v * slope))));
        assertFails("Slope: .*faster than constant", variance -> new Stated(variance, 0.9 * variance * slope));
    }

    @Test
    void aWrongFastPathIsFound() {
        assertFails("Fast path", variance -> new Covariance() {
            @Override
            public double value(double[] x, double[] y) {
                return bell(x, y);
            }

            @Override
            public void values(double[] x, double[][] points, int from, int to, double[] out) {
                Arrays.fill(out, from, to, 1);
            }
        });
    }
}
