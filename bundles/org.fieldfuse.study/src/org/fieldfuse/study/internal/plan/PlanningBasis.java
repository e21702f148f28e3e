package org.fieldfuse.study.internal.plan;

import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.planning.ExpectedMap;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;

/** What a study knows before its agents set out: the prior, and the readings so far. */
public record PlanningBasis(Dataset data, GaussianProcess gp, Readings earlier) {
    /**
     * Learns what the prior leaves open. A study with no data file must give its covariance, noise and bounds.
     */
    public static PlanningBasis of(LocatedStudy located, boolean isFromNothing, Engine engine) {
        boolean hasReadings = !Studies.files(located.study()).getPaths().isEmpty();
        Pipeline pipeline = hasReadings ? Pipeline.of(located, Settings.Purpose.PLAN, engine)
                : withoutReadings(located.copy(), engine);
        Dataset data = pipeline.data();
        engine.progress().note("covariance: " + pipeline.model().covariance());
        engine.progress().note("noise: " + Numbers.exact(pipeline.model().noise()));
        return new PlanningBasis(data, pipeline.prior(), isFromNothing ? Readings.none(data.space().dimension())
                : data.readings());
    }

    /** The mean has no bearing on a variance, so one that would be fitted is taken as zero. */
    private static Pipeline withoutReadings(LocatedStudy copy, Engine engine) {
        Study study = copy.study();
        Choices.forget(study);
        study.getCovariance().setMean(Optional.ofNullable(Studies.mean(study))
                .filter(mean -> mean.kind() == MeanRule.Kind.FIXED).orElse(MeanRule.fixed(0)).toString());
        Pipeline pipeline = Pipeline.of(copy, Settings.Purpose.PLAN, engine);
        if (!Studies.isPriorGiven(study) || Studies.bounds(study).isEmpty()) {
            throw new InputException("With no readings, a plan needs the bounds of every input, the covariance "
                    + "with all its parameters, and the noise.");
        }
        return pipeline.withoutReadings();
    }

    /** A simulated field's sites are not readings, and a team may be told to plan as if it had none. */
    public static PlanningBasis of(Study study, Dataset data, GaussianProcess gp) {
        boolean isFromNothing = study.getData() instanceof SimulatedData || Boolean.TRUE.equals(study.getTeam()
                .getPlansFromNothing());
        return new PlanningBasis(data, gp, isFromNothing ? Readings.none(data.space().dimension()) : data.readings());
    }

    public ExpectedMap map() {
        return new ExpectedMap(gp, data.domain(), earlier, places -> {
            if (data.readings().size() == 0) {
                return places;
            }
            // Off a raster, a place takes the covariates of its nearest reading.
            Points known = data.covariates().roughlyAt(places, data);
            return known.complete().length == places.size() ? known : filled(known, data.nearestCovariates()
                    .apply(places));
        });
    }

    private static Points filled(Points known, Points nearest) {
        return known.withCovariates(IntStream.range(0, known.covariates().length).mapToObj(c -> Vectors.of(known.size(),
                i -> Double.isNaN(known.covariates()[c][i]) ? nearest.covariates()[c][i] : known.covariates()[c][i]))
                .toArray(double[][]::new));
    }
}
