package org.fieldfuse.solver.internal.learning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rule by which a contest replaces its best model. */
class ChallengeTest {

    @ParameterizedTest
    @CsvSource({"-3,false,false,true,false", "-3,true,false,true,true", "1,true,false,true,true",
            "1,true,true,true,false",
        "3,true,true,true,true", "3,true,true,false,false", "7,true,true,false,true"})
    void aModelIsTestedIfItIsLikelierAndAStretchOnlyOnStrongEvidence(double evidence, boolean isLikelier,
            boolean stretches, boolean isExact, boolean isTested) {
        assertEquals(isTested, new Challenge(evidence, isLikelier, stretches, false, isExact).isPlausible());
    }

    @ParameterizedTest
    @CsvSource({"-1,false,false,true,2", "1,false,false,true,1", "3,false,false,true,0", "3,true,false,true,1",
        "3,true,true,true,2", "3,false,false,false,1.5", "7,false,false,false,0", "-1,false,false,false,3"})
    void theWeakerItsEvidenceTheMoreItMustGainOnHeldOutReadings(double evidence, boolean stretches, boolean isExtreme,
            boolean isExact, double gain) {
        assertEquals(gain, new Challenge(evidence, true, stretches, isExtreme, isExact).neededGain());
    }

    @Test
    void aContestListsItsEntriesAndASmoothFieldIsWonByASmoothFamily() {
        Random random = new Random(1);
        Points places = new Points(new double[][] {random.doubles(150).toArray(), random.doubles(150).toArray()});
        Readings smooth = new Readings(places, Vectors.of(150, i -> Math.sin(5 * places.get(i, 0))
                * Math.cos(5 * places.get(i, 1)) + 0.01 * random.nextGaussian()));
        try (Engine engine = new Engine(Backends.JAVA, 1, Progress.SILENT)) {
            Fit fit = new ModelChoice(engine, BuiltInFamilies.create(), new Sample(Space.plain(2), smooth, null,
                    places),
                    Double.NaN, 1).choose(null, null);
            Fit.Tried first = fit.candidates().get(0);
            Fit.Tried winner = fit.candidates().stream().filter(Fit.Tried::isChosen).findFirst().orElseThrow();
            assertTrue(first.covariance().startsWith("matern12") && !first.isChosen());
            assertEquals(fit.covariance().toString(), winner.covariance());
            assertTrue(winner.rmse() < first.rmse() && winner.deviance() < first.deviance(), winner::toString);
        }
    }
}
