package org.fieldfuse.solver.internal.learning;

/**
 * What a model must show to replace the best so far. Its likelihood decides whether it is tested on held-out readings
 * at all, and how much it must gain there.
 *
 * @param evidence its fall in deviance, beyond what the Bayesian information criterion charges
 * @param isLikelier whether its deviance is lower, before that charge
 * @param stretches whether it lets the field be stretched more freely. Errors along tracks are easily taken for that
 * @param isExtreme whether it alone has a tilt on its bound
 * @param isExact whether the likelihood is exact. One of sets that overlap overstates the evidence
 */
record Challenge(double evidence, boolean isLikelier, boolean stretches, boolean isExtreme, boolean isExact) {

    private static final double STRONG_IF_EXACT = 2;
    private static final double STRONG_OF_SETS = 6;

    /** In standard errors of the gain. */
    private static final double CLEAR_IF_EXACT = 1;
    private static final double CLEAR_OF_SETS = 1.5;

    boolean isPlausible() {
        return stretches ? isStrong() : evidence > 0 || isLikelier;
    }

    /** In standard errors. With strong evidence any gain will do, and with none it must be twice as clear as usual. */
    double neededGain() {
        double clear = isExact ? CLEAR_IF_EXACT : CLEAR_OF_SETS;
        if (evidence <= 0 || isExtreme) {
            return 2 * clear;
        }
        return isStrong() && !stretches ? 0 : clear;
    }

    private boolean isStrong() {
        return evidence > (isExact ? STRONG_IF_EXACT : STRONG_OF_SETS);
    }
}
