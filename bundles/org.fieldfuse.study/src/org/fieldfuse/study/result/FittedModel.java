package org.fieldfuse.study.result;

import java.util.List;
import java.util.Map;

import org.fieldfuse.model.ValueTransform;

/** What was learned from a study's readings, or given in its place. Not meant to be implemented by others. */
public interface FittedModel {

    /**
     * A model that was tried.
     *
     * @param covariance with its parameters
     * @param mean its form
     * @param deviance minus twice the logarithm of its likelihood
     * @param rmse on held-out readings; NaN if its likelihood ruled it out first
     * @param isChosen whether it won. The winner may then be fitted to more readings
     */
    record Candidate(String covariance, String mean, double deviance, double rmse, boolean isChosen) {
    }

    /** An expression with every parameter. */
    String covariance();

    /** The variance of the noise. */
    double noise();

    /** The form of the mean, such as "constant+sqrt(dist)". */
    String mean();

    /** By covariate, what it adds to the value, in words and numbers. */
    Map<String, String> effects();

    /** What is modelled in place of the value. */
    ValueTransform transform();

    /** By agent, what was subtracted from its readings. */
    Map<String, Double> offsets();

    /** In the order in which they were tried; none if nothing was chosen. */
    List<Candidate> candidates();

    /** A hash of the readings that it was fitted to. */
    String readings();
}
