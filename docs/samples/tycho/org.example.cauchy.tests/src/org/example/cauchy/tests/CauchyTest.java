package org.example.cauchy.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;

import org.example.cauchy.Cauchy;
import org.fieldfuse.covariance.CovarianceCheck;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.RunJob;
import org.fieldfuse.study.result.RunResult;
import org.junit.jupiter.api.Test;

class CauchyTest {
    @Test
    void itIsACovariance() {
        assertEquals(List.of(), CovarianceCheck.failures(new Cauchy()));
    }

    @Test
    void theStudyIsAccurateEnough() {
        // The Java back end needs no native library, and is fast enough for a small study.
        RunResult result = new RunJob(LocatedStudy.load(Path.of("survey.fieldfuse"))).backend("java").run();
        double rmse = result.scores().stream().mapToDouble(score -> score.accuracy().original().rmse()).average()
                .orElseThrow();
        double most = Double.parseDouble(System.getProperty("most.rmse"));
        assertTrue(rmse <= most, "The RMSE is " + rmse + ", which is above " + most + ".");
    }
}
