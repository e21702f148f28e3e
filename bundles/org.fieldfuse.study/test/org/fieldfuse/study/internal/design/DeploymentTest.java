package org.fieldfuse.study.internal.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.TeamStudy;
import org.junit.jupiter.api.Test;

/** Fixing a study for a live team. */
class DeploymentTest extends StudyCase {
    /** The fingerprint of the plain average is in states of versions 1 and 2. */
    @Test
    void anOpenStudyHasTheMeanOfDeployingAndForOldStatesThePlainAverage() throws IOException {
        LocatedStudy located = ofText("x,y,v\n0,0,10\n0,0,10\n9,9,1\n", roles -> roles);
        Study study = located.study();
        ((FileData) study.getData()).setHoldOut(0);
        study.getCovariance().setExpression("matern12(variance=1,scale=1)");
        study.getCovariance().setNoise(0.01);
        study.getCovariance().setMean("constant");
        assertEquals(Method.JOINT, Deployment.of(TeamStudy.of(located, engine), engine).method());
        study.setAreas(Studies.grid(2, 1));
        study.getSupport().setSize(Tuple.of(4));
        Deployment open = Deployment.ofUndeployed(located, engine);
        assertEquals(7, open.prior().trend().level());
        assertEquals(Method.ASS, open.method());
        assertEquals(5.5, Deployment.of(located, engine).prior().trend().level(), 0.02);
    }

    @Test
    void aFixedStudyHasTheSameDesignAndNeedsNoData() throws IOException {
        Random random = new Random(1);
        LocatedStudy open = ofText("x,y,v\n" + Stream.generate(() -> random.doubles(2, 0, 10).toArray()).limit(120)
                .map(p -> p[0] + "," + p[1] + "," + (p[0] + Math.sin(p[1])) + "\n").collect(Collectors.joining()),
                roles -> roles);
        open.study().getCovariance().setExpression("matern32");
        open.study().getCovariance().setMean("linear");
        open.study().setAreas(Studies.balanced(3));
        open.study().getSupport().setSize(Tuple.of(6));
        open.study().getSupport().setPlacement("k-means");
        Pipeline expected = pipeline(open);
        Dataset data = expected.data();
        TeamStudy.of(open, engine).save(folder.resolve("team.fieldfuse"));
        Files.delete(folder.resolve("readings.csv"));

        Pipeline fixed = Deployment.of(LocatedStudy.load(folder.resolve("team.fieldfuse")),
                engine).pipeline();
        Points places = data.readings().points();
        assertArrayEquals(expected.prior().trend().at(places), fixed.prior().trend().at(places), 1e-9);
        assertArrayEquals(expected.prior().covariance(data.readings()).data(),
                fixed.prior().covariance(data.readings()).data());
        assertArrayEquals(expected.design().partition().locate(places), fixed.design().partition().locate(places));
        IntStream.range(0, 3).forEach(area -> assertArrayEquals(expected.layout().supports().get(area).axes(),
                fixed.layout().supports().get(area).axes()));
    }

    @Test
    void aFixedPlaneNeedsASlopeForEachInput() {
        assertTrue(assertThrows(InputException.class, () -> MeanRule.parse("linear(level=1,slope=2,origin=0)",
                Space.plain(2)))
                .getMessage().contains("for each input"));
    }
}

