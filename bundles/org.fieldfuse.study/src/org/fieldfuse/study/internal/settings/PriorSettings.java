package org.fieldfuse.study.internal.settings;

import java.util.List;
import java.util.Optional;

import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.Objective;
import org.fieldfuse.model.Provenance;
import org.fieldfuse.model.Study;
import org.fieldfuse.solver.internal.learning.Fit;

/**
 * What is given of the prior. The rest is learned.
 *
 * @param isOfPlacesAlone whether the covariance must not act on covariates
 * @param earlier what a job has learned of it before, if the study remembers
 */
public record PriorSettings(Given given, Objective objective, boolean isOfPlacesAlone, Optional<Earlier> earlier) {

    /**
     * The parts of a prior.
     *
     * @param covariance may leave parameters out
     */
    public record Given(Optional<String> covariance, Optional<Double> noise, Optional<String> mean) {

        static Given of(Study study) {
            CovarianceSettings prior = study.getCovariance();
            return new Given(Optional.ofNullable(prior.getExpression()), Optional.ofNullable(prior.getNoise()),
                    Optional.ofNullable(prior.getMean()));
        }
    }

    /**
     * A prior that holds for as long as the readings stay the same.
     *
     * @param readings their hash
     */
    public record Earlier(String readings, Given prior, List<Fit.Tried> candidates) {
    }

    static PriorSettings of(Study asked, Study stored, boolean isOfPlacesAlone) {
        Provenance provenance = stored.getProvenance();
        return new PriorSettings(Given.of(asked), asked.getCovariance().getObjective(), isOfPlacesAlone,
                Optional.ofNullable(provenance.getReadings()).map(hash -> new Earlier(hash, Given.of(stored),
                        provenance.getCandidates().stream().map(each -> new Fit.Tried(each.getCovariance(),
                                each.getMean(), each.getDeviance(), each.getRmse(), each.isChosen())).toList())));
    }
}
