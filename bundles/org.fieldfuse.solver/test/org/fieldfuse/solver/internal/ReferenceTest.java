package org.fieldfuse.solver.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Likelihood;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.movement.Replay;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossBound;
import org.fieldfuse.solver.internal.summary.PriorSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Theorem1;
import org.fieldfuse.solver.internal.summary.Transfer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every equation against values computed in 60-digit arithmetic. */
class ReferenceTest extends SolverCase {
    private static final double TOLERANCE = 1e-6;

    private Case reference;
    private GaussianProcess gp;

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"dense-data", "empty-area", "fewer-readings-than-support", "rough-field", "three-inputs"})
    private @interface EachCase {
    }

    private record Case(String covariance, double signalVariance, double noiseVariance, double[] lengthScales,
            double mean, double[][] commonSupport, List<CaseArea> areas, List<JsonObject> transfers) {
    }

    private record CaseArea(double[] min, double[] max, double[][] locations, double[] values, double[][] support,
            double[][] targets, JsonObject localSummary, JsonObject priorSummary, Map<String, Prediction> predictions,
            double logLikelihood) {
    }

    private void load(String name) throws IOException {
        try (Reader in = new InputStreamReader(getClass().getResourceAsStream("/reference/" + name + ".json"),
                StandardCharsets.UTF_8)) {
            reference = new Gson().fromJson(in, Case.class);
        }
        gp = prior(expression(), reference.lengthScales().length, reference.noiseVariance(), reference.mean());
    }

    private String expression() {
        return reference.covariance() + "(variance=" + reference.signalVariance() + ",scale="
                + Arrays.stream(reference.lengthScales()).mapToObj(String::valueOf).collect(Collectors.joining(":"))
                + ")";
    }

    private Points points(double[][] rows) {
        return Points.of(reference.lengthScales().length, List.of(rows));
    }

    private Block block(CaseArea area) {
        return new Block(new SupportSet(gp, points(area.support())),
                new Readings(points(area.locations()), area.values()));
    }

    private Readings all() {
        return new Readings(points(reference.areas().stream().flatMap(a -> Arrays.stream(a.locations()))
                .toArray(double[][]::new)),
                reference.areas().stream().flatMapToDouble(area -> Arrays.stream(area.values())).toArray());
    }

    private Partition partition() {
        return new Partition(reference.areas().stream().map(area -> new Box(area.min(), area.max())).toList());
    }

    /** Compares in the paper's own coordinates, relative to the largest entry. */
    private static void assertSummary(JsonObject expected, String vector, String matrix, SupportSet support, double[] v,
            Matrix m) {
        Matrix l = support.factor().lower();
        assertRelative(new Gson().fromJson(expected.get(vector), double[].class), l.times(v));
        assertRelative(Arrays.stream(new Gson().fromJson(expected.get(matrix), double[][].class))
                .flatMapToDouble(Arrays::stream).toArray(), l.times(m).timesTranspose(l).data());
    }

    private static void assertRelative(double[] expected, double... actual) {
        assertArrayEquals(expected, actual, TOLERANCE * Math.max(1e-6, Arrays.stream(expected).map(Math::abs).max()
                .orElse(0)));
    }

    @EachCase
    void summaries(String name) throws IOException {
        load(name);
        for (CaseArea area : reference.areas().stream().filter(each -> each.localSummary() != null).toList()) {
            LocalSummary local = block(area).summary();
            assertSummary(area.localSummary(), "nu", "Psi", local.support(), local.nu(), local.psi());
            PriorSummary prior = local.toPrior();
            assertSummary(area.priorSummary(), "omega", "Phi", local.support(), prior.omega(), prior.phi());
            LocalSummary back = prior.toLocal();
            assertSummary(area.localSummary(), "nu", "Psi", local.support(), back.nu(), back.psi());
        }
    }

    @EachCase
    void transfersAndTheirLosses(String name) throws IOException {
        load(name);
        assertFalse(reference.transfers().isEmpty());
        for (JsonObject expected : reference.transfers()) {
            CaseArea from = reference.areas().get(expected.get("from").getAsInt());
            SupportSet to = new SupportSet(gp, points(reference.areas().get(expected.get("to").getAsInt()).support()));
            LocalSummary source = block(from).summary();
            LocalSummary moved = new Transfer(source).to(to);
            assertSummary(expected, "nu", "Psi", to, moved.nu(), moved.psi());
            LossBound bound = LossBound.of(source.support(), block(from).lossStatistics(), to);
            Theorem1 terms = bound.theorem1();
            Map.of("loss", LossBound.trueLoss(source.support(), points(from.locations()), to), "residualBound",
                    bound.residual(),
                    "T", (double) terms.t(), "TPrime", (double) terms.tPrime(), "epsilonData", terms.epsilonData(),
                    "epsilonTarget", terms.epsilonTarget(), "theorem1", terms.bound()).forEach((key, value) -> {
                        if (expected.has(key)) {
                            assertRelative(new double[] {expected.get(key).getAsDouble()}, value);
                        }
                    });
        }
    }

    @EachCase
    void predictionsOfEveryMethod(String name) throws IOException {
        load(name);
        Survey survey = new Survey(gp, partition(), reference.areas().stream().map(area -> points(area.support()))
                .toList(), new Lazy<>(() -> points(reference.commonSupport())),
                Replay.stationary(all(), partition(), Rules.BLOCK_LIMIT),
                new Rules(Rules.BLOCK_LIMIT, Rules.Keep.LATEST, 1), Tolerance.of(0), true, 1);
        for (CaseArea area : reference.areas()) {
            assertEquals(8, area.predictions().size());
            for (Method method : Method.ALL.stream().filter(each -> each.hearing() != Method.Hearing.JOINTLY)
                    .toList()) {
                // Agents that never move have nothing to transfer eagerly.
                Prediction expected = area.predictions().get(method.id().replace("eager", "ass"));
                Prediction actual = predict(method.id(), survey, points(area.targets()));
                assertArrayEquals(expected.mean(), actual.mean(), TOLERANCE, method.id());
                assertArrayEquals(expected.variance(),
                        Vectors.of(actual.size(), i -> actual.variance()[i] + gp.noise()), TOLERANCE, method.id());
            }
        }
    }

    @EachCase
    void thePapersLikelihood(String name) throws IOException {
        load(name);
        CovarianceModel model = new CovarianceModel(CovarianceSpec.parse(expression()), BuiltInFamilies.create(),
                gp.space().layout());
        double[] parameters = DoubleStream.concat(Arrays.stream(model.given()), DoubleStream.of(gp.noise())).toArray();
        for (CaseArea area : reference.areas()) {
            Likelihood likelihood = Likelihood.pitc(engine, gp.space(), all().withValues(gp.trend().residuals(all())),
                    partition().locate(all().points()), List.of(points(area.support())));
            assertEquals(area.logLikelihood(), -likelihood.at(model, parameters, false).deviance() / 2, TOLERANCE);
        }
    }
}
