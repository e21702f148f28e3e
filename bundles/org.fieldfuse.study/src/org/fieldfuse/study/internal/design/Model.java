package org.fieldfuse.study.internal.design;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.FittedModel;

/**
 * The fitted model: a value that needs no engine and no readings, so that it can be sent to another process.
 *
 * @param rule how its mean is fitted
 * @param trend the whole mean, fitted to all readings
 * @param warnings what learning has to say, such as that it ended on a bound
 * @param isLearned whether any of the covariance or the noise was
 */
public record Model(String covariance, double noise, MeanRule rule, Trend trend, ValueScale scale,
        Map<String, Double> offsets, boolean isLearned, List<Fit.Tried> tried, List<String> warnings, String readings)
        implements FittedModel, Serializable {

    /** Its covariance, with the parameters in their slots. */
    public CovarianceModel parsed(Space space) {
        return new CovarianceModel(CovarianceSpec.parse(covariance), Extensions.families(), space.layout());
    }

    public GaussianProcess prior(Engine engine, Space space) {
        return new GaussianProcess(engine, space, parsed(space).kernel(), noise, trend);
    }

    /** With a mean that is fixed. */
    public Model withMean(Trend fixed) {
        return new Model(covariance, noise, rule.fixedAt(fixed), fixed, scale, offsets, isLearned, tried, warnings,
                readings);
    }

    /** With every length-scale set to one value. */
    public Model withLengthScale(Space space, double length) {
        CovarianceModel parsed = parsed(space);
        double[] values = Vectors.of(parsed.given().length, s -> isScale(parsed, s) ? length : parsed.given()[s]);
        return new Model(parsed.spec(values).toString(), noise, rule, trend, scale, offsets, false, List.of(),
                List.of(), readings);
    }

    /** The first, or NaN. */
    public double lengthScale(Space space) {
        CovarianceModel parsed = parsed(space);
        return IntStream.range(0, parsed.given().length).filter(s -> isScale(parsed, s))
                .mapToDouble(s -> parsed.given()[s]).findFirst().orElse(Double.NaN);
    }

    /** Writes the prior into a study, with the scale on which it holds. */
    public void writeInto(Study study) {
        scale.writeInto(study);
        study.getCovariance().setExpression(covariance);
        study.getCovariance().setNoise(noise);
        study.getCovariance().setMean(mean());
    }

    @Override
    public String mean() {
        return rule.toString();
    }

    @Override
    public Map<String, String> effects() {
        return trend.regression() == null ? Map.of() : trend.regression().effects();
    }

    @Override
    public ValueTransform transform() {
        return scale.transform();
    }

    @Override
    public List<FittedModel.Candidate> candidates() {
        return tried.stream().map(each -> new FittedModel.Candidate(each.covariance(), each.mean(), each.deviance(),
                each.rmse(),
                each.isChosen())).toList();
    }

    private static boolean isScale(CovarianceModel parsed, int slot) {
        Parameter parameter = parsed.slots().get(slot).parameter();
        return parameter.kind() == Parameter.Kind.LENGTH && !parameter.name().equals("period");
    }
}
