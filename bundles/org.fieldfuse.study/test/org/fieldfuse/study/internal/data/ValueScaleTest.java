package org.fieldfuse.study.internal.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.internal.StudyCase;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueScaleTest extends StudyCase {
    private static final int STEPS = 40_000;

    @ParameterizedTest
    @CsvSource({"none,0,Infinity", "none,-1,2", "none,-Infinity,1", "log,0.5,Infinity", "log,0,3", "log,0.5,3"})
    void theMomentsWithinLimitsAreThoseOfASum(String transform, double lower, double upper) {
        ValueScale scale = new ValueScale(ValueTransform.get(transform), new ValueLimits(lower, upper));
        for (double mean : new double[] {-9, -1, 0.3, 2.5}) {
            double[] sums = new double[3];
            for (int i = 0; i < STEPS; i++) {
                double z = 20.0 * (i + 0.5) / STEPS - 10;
                double weight = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) * 20 / STEPS;
                double value = scale.original(mean + 0.8 * z);
                sums[0] += weight * value;
                sums[1] += weight * value * value;
                sums[2] += value > 0.7 ? weight : 0;
            }
            assertEquals(sums[0], scale.mean(mean, 0.64), 1e-6);
            assertEquals(sums[1] - sums[0] * sums[0], Math.pow(scale.sd(mean, 0.64, 0.64), 2), 1e-5);
            assertEquals(sums[2], scale.chanceAbove(0.7, mean, 0.64), 1e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "joint-plus"})
    void intervalsStayHonestWhereMostGaugesAreDry(String method) throws IOException {
        double covered = 0;
        for (int seed = 0; seed < 3; seed++) {
            MadeUpReadings rain = new MadeUpReadings(seed).scattered(800, 0.3);
            double level = rain.rows.stream().mapToDouble(row -> row[2]).sorted().toArray()[550];
            rain.spoil(0, 800, value -> Math.max(0, value - level));
            List<double[]> test = List.copyOf(rain.rows.subList(300, 800));
            rain.rows.removeAll(test);
            LocatedStudy study = ofText(rain.text("x,y,v"), builder -> builder.limits(0, Double.POSITIVE_INFINITY));
            study.study().getExperiment().getMethods().add(method);
            study.study().setAreas(Studies.grid(2, 2));
            FieldMap map = new PredictJob(study).at(test.stream().map(row -> Arrays.copyOf(row, 2))
                    .toArray(double[][]::new)).exceed(0).run().map();
            double[] wet = map.layer("exceed_0");
            double[] high = map.layer("q975");
            double[] low = map.layer("q025");
            assertEquals(0, Arrays.stream(low).min().orElseThrow());
            assertEquals(test.stream().filter(row -> row[2] > 0).count() / 500.0, Arrays.stream(wet).average()
                    .orElseThrow(), 0.04);
            covered += IntStream.range(0, 500).filter(i -> wet[i] > 0.5).map(i -> test.get(i)[2] >= low[i]
                    && test.get(i)[2] <= high[i] ? 1 : 0).average().orElseThrow() / 3;
        }
        assertEquals(0.95, covered, 0.035);
    }

    @Test
    void directionsThatTurnAllTheWayRoundAreMapped() throws IOException {
        MadeUpReadings wind = new MadeUpReadings(1).scattered(300, 0.5);
        wind.rows.forEach(row -> row[2] = (row[2] + 5 * row[0]) % 360);
        double[][] places = IntStream.range(1, 20).mapToObj(i -> new double[] {5 * i, 50}).toArray(double[][]::new);
        double[] mean = new PredictJob(ofText(wind.text("x,y,WindDir"), builder -> builder)).at(places).run().map()
                .layer("mean");
        for (int i = 0; i < mean.length; i++) {
            assertTrue(mean[i] >= 0 && mean[i] < 360);
            assertEquals(0, Math.IEEEremainder(mean[i] - wind.truth(places[i][0], 50) - 5 * places[i][0], 360), 3);
        }
    }

    @Test
    void unnamedDirectionsAreFound() throws IOException {
        MadeUpReadings wind = new MadeUpReadings(1).scattered(300, 0.5);
        wind.rows.forEach(row -> row[2] = (310 + row[0]) % 360);
        assertTrue(pipeline(ofText(wind.text("x,y,v"), builder -> builder)).data().scale()
                .isAngle());
    }

    @ParameterizedTest
    @CsvSource({"wind_direction,true", "Wind Dir (deg),true", "wd,true", "aspect,true",
            "sea_surface_wave_from_direction,true", "aspect_ratio,false",
        "dir_radiation,false", "nadir,false", "pwd,false"})
    void anglesAreToldByTheirNames(String name, boolean areAngles) throws IOException {
        assertEquals(areAngles, ValueScale.of(ofText("x,y," + name + "\n1,1,10\n2,3,350\n", builder -> builder)
                .study()).isAngle());
    }

    @ParameterizedTest
    @CsvSource({"depth,0,50,3", "Altitude (m),0,50,3", "z,1,2,3", "pres,5,900,3", "pressure,1003,1021,2",
            "depth,5,5,2", "snow_depth,0,50,2", "height_sd,0,50,2"})
    void aVerticalColumnIsAnInputIfItVaries(String name, int first, int second, int inputs) throws IOException {
        assertEquals(inputs, ofText("x,y,%s,v\n1,1,%d,3\n2,3,%d,4\n".formatted(name, first, second), builder ->
                builder.value("v")).study().getDomain().getInputs().size());
    }
}

