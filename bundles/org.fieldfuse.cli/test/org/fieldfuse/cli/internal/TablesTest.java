package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people keep them: with groups, with their places elsewhere, and with places as devices write them. */
class TablesTest extends CommandCase {

    private double rmse(String name, String options) {
        succeed("predict %" + name + ".csv --at %" + name + "-at.csv --out @map.csv " + options);
        return Double.parseDouble(out.lines().filter(line -> line.startsWith("rmse ")).findFirst().orElseThrow()
                .substring("rmse ".length()));
    }

    private void write(String name, String... lines) throws IOException {
        Files.write(folder.resolve(name), List.of(lines));
    }

    /** Maps a file at its own rows, which the options may join or choose. */
    private void assertRead(String options, double[]... columns) {
        succeed("predict @t.csv --at @t.csv --out @map.csv --value v" + options + AS_READ);
        List<String> names = List.of("lon", "lat", "mean");
        IntStream.range(0, columns.length).forEach(c -> assertArrayEquals(columns[c], column("map.csv", names.get(c)),
                1e-5, err));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"flagged|--where flag=1|0.33", "analytes|--where analyte=nitrate|0.6",
        "network_fix|--value v --where provider=gps|0.043", "wells|--join %wells-places.csv|0.25",
        "two_logs|--join %two_logs-gps.csv|0.11", "two_rates|--value v|0.043", "errors|--sd-column v_sd|0.17",
        "one_gps_column|--value v|0.043", "scaled_degrees|--value v|0.043", "minutes|--value v|0.21",
        "voids|--covariates elev=%voids-dem.asc|0.072"})
    void theMapIsThatOfTheCleanTable(String name, String options, double right) {
        // Four cases are one smooth field, for which choosing among models would take most of the time.
        String model = options.startsWith("--value v") && !name.equals("minutes")
                ? " --covariance squared-exponential --mean constant --no-calibrate" : "";
        assertEquals(right, rmse(name, options + model), 0.1 * right);
    }

    @Test
    void aCovariatesEffectIsNotCarriedFarPastItsRangeAndTheIntervalsHoldTheTruth() {
        assertTrue(rmse("beyond", "--transform log --covariates bottom") < 2, out);
        double[] truth = column(CASES.resolve("beyond-at.csv").toString(), "catch");
        double[] lower = column("map.csv", "q025");
        double[] upper = column("map.csv", "q975");
        assertTrue(IntStream.range(0, truth.length).filter(i -> truth[i] < lower[i] || truth[i] > upper[i]).count()
                < 0.05 * truth.length);
    }

    @Test
    void aStudyKeepsItsConditionsJoinsAndLengths() throws IOException {
        String options = "%wells.csv --join %wells-places.csv --where level>4.2 --where well!=MW-41,MW-44 --crs "
                + "EPSG:3857 --cell-size 0.02km";
        succeed("predict " + options + " --out @direct.csv");
        succeed("new " + options + " --out @s.fieldfuse");
        succeed("predict @s.fieldfuse --out @stored.csv");
        assertEquals(Files.readString(folder.resolve("direct.csv")), Files.readString(folder.resolve("stored.csv")));
        assertArrayEquals(new double[] {10, 30}, Arrays.copyOf(column("stored.csv", "x"), 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"kind=a|2", "kind = 'a'|2", "kind!=a|3", "kind=a,b|3", "kind=c, d|1",
            "kind=|1",
        "n>=3|3", "n<3|2", "n=1,5.0|2", "day>2020-01-02|3", "day=2020-01-02|1"})
    void aConditionKeepsItsRowsAndTheOthersAreNotParsed(String condition, int kept) throws IOException {
        write("t.csv", "x,y,kind,n,day,v", "1,1,a,1,2020-01-01,1", "2,4,a,2,2020-01-02,2", "3,9,b,3,2020-01-03,3",
                "4,2,\"c, d\",4,2020-01-04,4", "5,5,,5,2020-01-05,5", "6,3,z,,,<0.5");
        StudyBuilder rows = StudyBuilder.fromFiles(folder.resolve("t.csv")).inputs("x", "y").value("v")
                .where(condition, "kind!=z").outliers(Outliers.KEEP);
        LocatedStudy study = rows.build();
        study.study().getCovariance().setExpression("matern12(variance=1,scale=1)");
        study.study().getCovariance().setNoise(0.1);
        assertEquals(kept, new PredictJob(study).onGrid(1, 1).run(new JobListener() { }).readings());
    }

    @Test
    void aJoinByTimeFollowsEachRobotAcrossTheDateLineAndBridgesNoLongGap() throws IOException {
        write("t.csv", "robot,t,v", "a,0.5,1", "b,0.5,2", "a,2.25,3", "a,50,4", "b,9,5");
        write("gps.csv", "t,robot,lon,lat", "0,a,179.9,10", "1,a,-179.7,10.2", "2,a,0,0", "3,a,-179.5,10.6",
                "4,a,-179.5,10.6", "99,a,-179,11", "1,b,179.2,11", "0,b,179,11");
        assertRead(" --join @gps.csv --agent none", new double[] {180.1, 179.1, -179.575},
                new double[] {10.1, 11, 10.45}, new double[] {1, 2, 3});
        assertTrue(err.contains("2 rows found no partner in") && err.contains("(lines 5, 6)"), err);
    }

    @Test
    void aJoinThatFindsNothingOrTooMuchSaysWhy() throws IOException {
        write("t.csv", "site,time,v", "7,2020-01-01T10:00,1", "08,2020-01-01T10:01,2");
        String join = "predict @t.csv --join @other.csv --inputs lon,lat --grid 2x2 --out @map.csv" + AS_READ;
        write("other.csv", "time,lon,lat", "2020-01-01T08:00,1,1", "2020-01-01T08:01,2,2");
        assertRefused(join, "No row of", "from 2020-01-01T08:00:00Z", "time zones");
        write("other.csv", "name,lon,lat", "a,1,1", "b,2,2");
        assertRefused(join, "a column of names in common");
        write("other.csv", "site,lon,lat", "7,1,1", "8,2,2", "9,3,3", "8,2,2.5");
        assertRefused(join, "has 8 several times");
        write("other.csv", "site,lon,lat", "7,1,1", "8,2,2", "8,2,2");
        assertRead(" --inputs lon,lat --join @other.csv", new double[] {1, 2});
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anNmeaLogGivesPlacesAcrossMidnightWithOrWithoutItsDate(boolean isDated) throws IOException {
        UnaryOperator<String> sound = body -> "$%s*%02X".formatted(body, body.chars().reduce(0, (a, b) -> a ^ b));
        write("gps.nmea", "0,M,,*47", sound.apply("GPGGA,235958,4730.0,S,00806.0,W,1,08,0.9,545.4,M,46.9,M,,"),
                sound.apply(isDated ? "GNRMC,235958,A,4730.0,S,00806.0,W,2.4,84.4,311220,," : "GPGSV,1,1,00"),
                "$GPGGA,235959,1000.0,S,00806.0,W,1,08,0.9,545.4,M,46.9,M,,*00",
                sound.apply("GPGGA,000000,0000.0,N,00000.0,E,0,00,,,M,,M,,"),
                sound.apply("GPGGA,000002,4736.0,S,00812.0,W,1,08,0.9,545.4,M,46.9,M,,"), "$GPGGA,000003,47");
        write("t.csv", "time,v", "2020-12-31 23:59:59,1", "2021-01-01 00:00:01,2");
        assertRead(" --join @gps.nmea", new double[] {-8.125, -8.175}, new double[] {-47.525, -47.575});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {"lon,lat|8°30'W,47°15'36\"N|8°45'W,47°30'N",
        "lon,lat|W 8 30.0,N 47 15.6|W 8 45.0,N 47 30.0", "lon,lat|8.5W,47.26N|8.75W,47.5N",
        "lat,ns,lon,ew|4715.6,N,00830.0,W|4730.0,N,00845.0,W", "lon,lat|-85000000,472600000|-87500000,475000000",
        "position|\"47.26, -8.5\"|\"47.5, -8.75\"", "wkt|POINT (-8.5 47.26)|POINT (-8.75 47.5)",
        "coordinates|\"[-8.5, 47.26]\"|\"[-8.75, 47.5]\""})
    void placesAreReadAsDevicesWriteThem(String header, String first, String second) throws IOException {
        write("t.csv", header + ",v", first + ",1", second + ",2");
        assertRead("", new double[] {-8.5, -8.75}, new double[] {47.26, 47.5});
    }

    @Test
    void whatDoesNotLookLikeAPlaceOrHasNoReadingNearIsRefused() throws IOException {
        write("t.csv", "sats,volts,v", "8,16.4,1", "9,16.3,2", "7,16.2,4");
        assertRefused("predict @t.csv --value v --grid 3x3 --out @map.csv", "Cannot tell which columns");
        assertRefused("predict %targets_elsewhere.csv --at %targets_elsewhere-at.csv --out @map.csv",
                "No target is near any reading");
        assertRefused("predict %analytes.csv --where analyte=Nitrate --grid 3x3 --out @map.csv",
                "nitrate, chloride, pH");
    }

    @Test
    void anUnusedColumnMayBeAmbiguous() throws IOException {
        write("t.csv", "x,y,people,v", "1,1,\"1,234\",1", "2,4,\"5,678\",2");
        succeed("predict @t.csv --value v --grid 2x2 --out @map.csv" + GIVEN);
    }

    @Test
    void cellsInMetresAreSquareOnTheGround() {
        succeed("predict %scaled_degrees.csv --cell-size 50m --out @map.csv" + GIVEN);
        double[] north = Arrays.stream(column("map.csv", "lat")).distinct().toArray();
        double[] east = column("map.csv", "lon");
        assertEquals(50, (north[1] - north[0]) * 111_195, 0.01);
        assertEquals(50, (east[1] - east[0]) * 111_195 * Math.cos(Math.toRadians(north[0])), 0.01);
    }

    @Test
    void aTableThatAFolderPassesOverIsNamed() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        Files.copy(folder.resolve("train.csv"), folder.resolve("in/a.csv"));
        Files.copy(folder.resolve("test.csv"), folder.resolve("in/_b.csv"));
        succeed("predict @in --grid 2x2 --out @map.csv" + GIVEN);
        assertTrue(err.contains("these are passed over: _b.csv"), err);
    }
}
