package org.fieldfuse.study.result;

/**
 * The bound of the paper's Theorem 1, and its terms.
 *
 * @param bound the bound on the loss
 * @param t the most readings that are nearest to one source support point
 * @param tPrime the most target support points that are nearest to one
 * @param epsilonData the mean squared distance from a reading to its support point, in length-scales
 * @param epsilonTarget the same for the target's support points
 * @param inverseNorm the Frobenius norm of the inverse of the source set's covariance matrix
 * @param distanceTerm the part of the last factor that comes from the distances alone
 * @param conditioningTerm the part that comes from the inverse
 */
public record Theorem1Bound(double bound, double t, double tPrime, double epsilonData, double epsilonTarget,
        double inverseNorm, double distanceTerm, double conditioningTerm) {
}
