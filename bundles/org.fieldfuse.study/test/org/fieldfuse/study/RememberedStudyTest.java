package org.fieldfuse.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.internal.design.Model;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.result.FittedModel;
import org.fieldfuse.study.result.PredictResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study that a job has completed means what its options meant, and follows its readings. */
class RememberedStudyTest extends StudyCase {

    private static final double[][] TARGETS = {{20, 30}, {55, 60}, {90, 10}};

    private final List<String> notes = new ArrayList<>();

    private final JobListener listener = new JobListener() {
        @Override
        public void note(String message) {
            notes.add(message);
        }

        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };

    private static List<String> rows(int count, DoubleUnaryOperator change) {
        Random random = new Random(1);
        return Stream.generate(() -> random.doubles(2, 0, 100).toArray()).limit(count).map(at -> at[0] + "," + at[1]
                + ","
                + change.applyAsDouble(Math.sin(at[0] / 15) + Math.cos(at[1] / 20) + 0.1 * random.nextGaussian()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private LocatedStudy study(List<String> rows, UnaryOperator<StudyBuilder> options) throws IOException {
        return ofText("x,y,v\n" + String.join("\n", rows) + "\n", options);
    }

    private LocatedStudy stored(LocatedStudy study) {
        new FitJob(study).run(listener).study().save(folder.resolve("a.fieldfuse"), true);
        return LocatedStudy.load(folder.resolve("a.fieldfuse"));
    }

    private PredictResult predict(LocatedStudy study) {
        return new PredictJob(study).at(TARGETS).run(listener);
    }

    private static void assertSameMap(PredictResult expected, PredictResult actual) {
        assertEquals(expected.method(), actual.method());
        assertEquals(expected.map().layerNames(), actual.map().layerNames());
        expected.map().layerNames().forEach(name -> assertArrayEquals(expected.map().layer(name), actual.map()
                .layer(name), name));
    }

    @ParameterizedTest
    @CsvSource({"150,false", "300,true", "3000,false"})
    void itGivesTheMapOfItsOptions(int count, boolean isSkewed) throws IOException {
        LocatedStudy plain = study(rows(count, value -> isSkewed ? Math.exp(2 * value) : value), options -> options);
        LocatedStudy stored = stored(plain);
        assertNotNull(stored.study().getCovariance().getExpression());
        PredictResult expected = predict(plain);
        PredictResult actual = predict(stored);
        assertSameMap(expected, actual);
        assertEquals(isSkewed, actual.model().transform() == ValueTransform.LOG);
        assertEquals(expected.model().candidates(), actual.model().candidates());
        assertEquals(1, actual.model().candidates().stream().filter(FittedModel.Candidate::isChosen).count());
        assertTrue(notes.stream().noneMatch(note -> note.contains("anew")), notes::toString);
    }

    @Test
    void itsChoicesFollowTheReadingsAndWhatItsUserChangedStays() throws IOException {
        LocatedStudy stored = stored(study(rows(100, value -> value), options -> options));
        List<String> more = rows(160, value -> 3 * value);
        more.add("130,50,1");
        LocatedStudy plain = study(more, options -> options);
        assertSameMap(predict(plain), predict(stored));
        assertEquals(161, predict(stored).readings());
        stored.study().getCovariance().setNoise(0.5);
        assertEquals(0.5, predict(stored).model().noise());
    }

    @Test
    void itsLearnedPriorIsUsedAsItStandsWhileTheReadingsStay() throws IOException {
        LocatedStudy stored = stored(study(rows(100, value -> value), options -> options));
        stored.study().getCovariance().setNoise(0.5);
        assertEquals(stored.study().getCovariance().getExpression(), predict(stored).model().covariance());
    }

    @Test
    void rowsThatAreLeftOutStayOutOfASortedFile() throws IOException {
        List<String> rows = rows(100, value -> value);
        rows.set(5, "20,30,2.5");
        LocatedStudy stored = stored(study(rows, options -> options.leaveOut("7").outliers(Outliers.KEEP)));
        double expected = predict(stored).map().layer("mean")[0];
        rows.sort(null);
        study(rows, options -> options);
        assertEquals(expected, predict(stored).map().layer("mean")[0], 0.02);
        assertEquals(List.of(99, List.of()), List.of(predict(stored).readings(), predict(stored).findings()));
    }

    @Test
    void itStoresItsMapAndARequestTakesThePlaceOfWhatItNames() throws IOException {
        LocatedStudy plain = study(rows(60, value -> value), options -> options);
        new MapRequest().onCells(10).extent("x", 0, 50).exceed(1).layers("mean").storeIn(plain);
        LocatedStudy stored = stored(plain);
        FieldMap map = new PredictJob(stored).run(listener).map();
        assertEquals(List.of(50, List.of("mean", "exceed_1")), List.of(map.size(), map.layerNames()));
        assertEquals(List.of("mean", "exceed_1"), predict(stored).map().layerNames());
        assertEquals(6, new PredictJob(stored).onGrid(2, 3).run(listener).map().size());
    }

    @Test
    void aPosteriorAnswersAgainWithNoFileAndNoLearning() throws IOException {
        LocatedStudy plain = study(rows(200, value -> value), options -> options);
        PredictResult expected = predict(plain);
        Posterior posterior = new FitJob(plain).run(listener);
        Files.delete(folder.resolve("readings.csv"));
        assertEquals(12, posterior.predict(new MapRequest().onGrid(3, 4), listener).map().size());
        PredictResult again = posterior.predict(new MapRequest().at(TARGETS), listener);
        assertSameMap(expected, again);
        assertSame(posterior.model(), again.model());
    }

    @Test
    void aModelIsSentWithItsWholeMean() throws IOException, ClassNotFoundException {
        Pipeline pipeline = pipeline(ofText("x,y,v,h\n" + rows(120, value -> value).stream().map(row -> row + ","
                + row.hashCode() % 50 / 7.0 + "\n").collect(Collectors.joining()), roles -> roles.covariates("h")));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(pipeline.model());
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            Points places = pipeline.data().readings().points();
            assertArrayEquals(pipeline.prior().trend().at(places), ((Model) in.readObject()).prior(engine,
                    pipeline.data()
                    .space()).trend().at(places));
        }
    }

    @Test
    void offsetsAreFoundAmongOverAThousandAgents() throws IOException {
        Random random = new Random(1);
        String text = IntStream.range(0, 6600).mapToObj(i -> {
            double[] at = random.doubles(2, 0, 100).toArray();
            return at[0] + "," + at[1] + "," + (Math.sin(at[0] / 15) + i % 1100 % 3 + 0.05 * random.nextGaussian())
                    + ",r" + i % 1100 + "\n";
        }).collect(Collectors.joining("", "x,y,v,robot\n", ""));
        Map<String, Double> offsets = pipeline(ofText(text, roles -> roles)).data().findings().offsets();
        assertEquals(2, offsets.get("r1097") - offsets.get("r1098"), 0.3);
    }
}
