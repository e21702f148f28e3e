package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.StudyBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as instruments and GIS write them, and maps in the right place. */
class FilesTest {
    private static final Path CASES = Path.of(System.getProperty("fieldfuse.checkout"),
            "bundles/org.fieldfuse.io/test-resources/cases");
    /** Under this prior a map at the readings is the readings, and is zero elsewhere. */
    private static final String AS_READ = " --covariance matern12(variance=1,scale=1e-3) --noise 0 --mean 0 --layers "
            + "mean";
    private static final String SMOOTH = " --covariance matern52(variance=100,scale=3000) --noise 1e-6 --mean 15 "
            + "--layers mean";

    @TempDir
    private Path folder;
    private List<String> out;
    private String err;

    /** A word that starts with @ names a case, or else a file in the test's folder. */
    private int run(String line) {
        StringWriter output = new StringWriter();
        StringWriter errors = new StringWriter();
        int status = Main.run(Arrays.stream(line.split(" ")).map(word -> Pattern.compile("@(.+)").matcher(word)
                .replaceAll(name -> Matcher.quoteReplacement(
                (Files.exists(CASES.resolve(name.group(1))) ? CASES : folder).resolve(name.group(1)).toString())))
                .toArray(String[]::new), new PrintWriter(output), new PrintWriter(errors));
        out = output.toString().lines().toList();
        err = errors.toString();
        return status;
    }

    private void succeed(String line) {
        assertEquals(0, run(line), () -> err);
    }

    private void assertRefused(String line, String... words) {
        assertEquals(2, run(line), () -> err);
        assertTrue(Arrays.stream(words).allMatch(err::contains) && !err.contains("damaged"), err);
    }

    private double[] last() {
        return Arrays.stream(out.get(out.size() - 1).split(",")).mapToDouble(Double::parseDouble).toArray();
    }

    private Crs crsOf(String name) {
        return OfferedFile.open(folder.resolve(name), ReadOptions.NONE).georeferences().get(0).crs();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"ragged.nc|6|lon,lat,time|12,54,2021-03-02,20",
            "trajectory.nc|6|lon,lat,time|10,54.1,2021-03-01T05:00:00Z,5",
        "date1904.xlsx|6|lon,lat,date|10.2,54.1,2021-03-06T12:00:00Z,10.5",
                "iso_dates.xlsx|6|lon,lat,date|10.2,54.1,2021-03-06T12:00:00Z,10.5",
        "two_sheets.xlsx|6|lon,lat,date|10.2,54.1,2021-03-06T12:00:00Z,10.5",
                "points.geojson|6|lon,lat|10.2,54.1,10.5", "points.gpkg|6|lon,lat|10.2,54.1,10.5",
        "points.shp|6|lon,lat|10.2,54.1,10.5", "track.gpx|6|lon,lat|10.2,54.1,10.5",
                "zipped_csv.zip|6|lon,lat|10.2,54.1,10.5", "mask_band.tif|8|x,y|500350,5999750,21",
        "sidecar.tif|8|x,y|500350,5999750,10.5", "bigendian_predictor2.tif|12|x,y|500350,5999750,800",
                "sparse_deflate.tif|4|x,y|501750,5999850,45",
        "zstd.tif|12|x,y|500350,5999750,21", "worldfile.tif|12|x,y|500350,5999750,21",
                "valid_range_double.nc|5|lon,lat|12,55,15", "other_time_unit.nc|6|lon,lat|12,55,25",
        "degrees.asc|12|lon,lat|13.5,57.5,21", "velocities.csv --value temp|6|lon,lat|10.2,54.1,10.5",
                "hash_column.csv|6|lat,lon|54.1,10.2,10.5",
        "date_and_time.csv|6|Latitude,Longitude,Date|54.1,10.2,2021-03-01T18:00:00Z,10.5",
                "toa5.dat|6|latitude,longitude,TIMESTAMP|54.1,10.2,2021-03-01T10:05:00Z,10.5",
        "hobo.csv --value Temp|6|\"Date Time, GMT-05:00\"|2021-03-15T23:00:00Z,10.5",
                "seabird.cnv|5|latitude,longitude|54.1,10.2,10.5"})
    void aFileIsReadAsItWasWritten(String file, int readings, String inputs, String lastRow) {
        succeed("predict @" + file + " --at @" + file.split(" ")[0] + " --out -" + AS_READ);
        assertTrue(err.contains("readings: " + readings + "\n")
                && err.contains("geographic") == inputs.matches("(?i).*lon.*"), err);
        assertEquals(List.of(inputs + ",mean", lastRow), List.of(out.get(0), out.get(out.size() - 1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"GPS Latitude °,GPS Longitude °,lat_error,v/54,10,1,8/55,11,2,9|GPS Latitude "
            + "°,GPS Longitude °|55,11,9",
        "%time,field.header.seq,field.header.frame_id,field.latitude,field.longitude,v"
                + "/1614592800000000000,1,gps,54,10,8/1614592801500000000,2,gps,55,11,9"
                + "|field.latitude,field.longitude,time|55,11,2021-03-01T10:00:01.500Z,9",
        "pose.orientation.x,pose.orientation.y,pose.position.x,pose.position.y,v/0,1,2,3,8/1,0,4,5,9"
                + "|pose.position.x,pose.position.y|4,5,9",
        "x,y,Date,Time,v/1,2,44256,06:00,8/2,3,44256,18:00,9|x,y,Date|2,3,44256.75,9",
        "x;y;Datum;Time (UTC+1);v/1;2;01.03.2021;08:00;8/2;3;01.03.2021;0:30;9|x,y,Datum|2,3,2021-02-28T23:30:00Z,9"})
    void loggersNameTheirColumnsInManyWays(String text, String inputs, String lastRow) throws IOException {
        Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));
        succeed("predict @a.csv --at @a.csv --value v --out -" + AS_READ.replace("1e-3", "1e-9"));
        assertEquals(List.of(inputs + ",mean", lastRow), List.of(out.get(0), out.get(2)));
    }

    @Test
    void aStudyThatHasStampsAsNumbersKeepsThem() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "time,v\n1614592800000000000,8\n1614592900000000000,9\n");
        LocatedStudy study = StudyBuilder.fromFiles(folder.resolve("a.csv")).build();
        study.study().getDomain().getInputs().set(0, Studies.input("time", InputKind.PLAIN, 1.6e18, 1.7e18));
        study.save(folder.resolve("a.fieldfuse"));
        succeed("predict @a.fieldfuse --at @a.csv --out -" + AS_READ);
        assertEquals(1.6145929e18, last()[0], 1e3);
    }

    @Test
    void aGridInDegreesStillAnswersToXAndY() {
        succeed("predict @degrees.asc --inputs x,y --at @degrees.asc --out -" + AS_READ);
        assertArrayEquals(new double[] {13.5, 57.5, 21}, last());
    }

    @Test
    void yearsOfAModelFollowEachOther() {
        succeed("predict @noleap_2000.nc @noleap_2001.nc --at @noleap_2001.nc --out -" + AS_READ);
        assertArrayEquals(new double[] {12, 55, 366, 20}, last());
    }

    @Test
    void eastRunsToTheRightWhateverComesFirst() {
        succeed("predict @northing_first.csv --at @northing_first.csv --out @a.tif" + AS_READ);
        succeed("predict @a.tif --at @a.tif --out -" + AS_READ);
        assertEquals(List.of("500000,6000100,4", "500200,6000000,3"), List.of(out.get(1), out.get(6)));
    }

    @ParameterizedTest
    @CsvSource({"utm33.tif,a.nc,EPSG:32633", "utm33.tif,a.asc,EPSG:32633", "utm33.nc,a.tif,EPSG:32633",
            "epsg4647.tif,a.tif,EPSG:4647",
        "user_crs.tif,a.tif,+proj=laea +lat_0=50 +lon_0=12 +datum=WGS84",
                "northing_first.csv --crs 25832,a.nc,EPSG:25832"})
    void theSystemOfTheReadingsIsThatOfTheMap(String file, String map, String system) {
        succeed("predict @" + file + " --cell-size 100 --out @" + map + AS_READ);
        assertTrue(Crs.parse(system).isSameAs(crsOf(map)) && !crsOf(map).isGeographic(), crsOf(map)::toString);
    }

    @Test
    void readingsTargetsMasksAndCovariatesMeetInOneSystem() throws IOException {
        // By PROJ, the last cell of the grid lies here.
        Files.writeString(folder.resolve("at.csv"), "lon,lat\n15.0053582209823,54.1458570605748\n");
        succeed("predict @utm33.tif --at @at.csv --out -" + SMOOTH);
        assertEquals(21, last()[2], 0.05);
        succeed("predict @utm32.tif @utm33.tif --at @utm33.tif --out @a.tif" + SMOOTH);
        assertEquals(32633, crsOf("a.tif").epsg());
        assertRefused("predict @utm33.tif --at @utm32.tif --out -" + SMOOTH, "the targets in x 108400 to 108700");
        Files.writeString(folder.resolve("m.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[15,54.14],[15.003,54.14],[15.003,54.15],[15,54.15]]]}");
        succeed("predict @utm33.tif --mask @m.geojson --grid 2x2 --out -" + SMOOTH);
        assertTrue(err.contains("readings: 6\n"), err);
        succeed("predict @utm33.tif --to-crs EPSG:4326 --at @utm33.tif --out @degrees.csv" + AS_READ);
        succeed("predict @degrees.csv --value mean --covariates c=@utm33.tif --at @at.csv --out - --layers mean");
        assertEquals(21, last()[2], 0.05);
    }

    @Test
    void aMapIsReprojectedOnCellsOfTheOtherSystem() {
        succeed("predict @lonlat.csv --to-crs EPSG:32632 --cell-size 500 --out @a.tif");
        assertEquals(32632, crsOf("a.tif").epsg());
        succeed("predict @a.tif --value mean --at @lonlat.csv --out - --layers mean");
        assertArrayEquals(new double[] {10.2, 54.1, 10.5}, last(), 0.1);
        succeed("predict @lonlat.csv --to-crs 32632 --cell-size 500 --extent x=570000:571000,y=5990000:5990500 --out "
                + "- --layers mean");
        assertTrue(out.size() == 3 && out.get(2).startsWith("570750,5990250,"), out::toString);
    }

    @Test
    void whatCannotBeReconciledIsRefusedWithBothSystems() {
        assertRefused("predict @lonlat.csv --epsg 32633 --grid 2x2 --out @a.tif", "--to-crs EPSG:32633");
        assertRefused("predict @lonlat.csv --crs EPSG:32633 --grid 2x2 --out @a.tif", "--to-crs EPSG:32633");
        assertRefused("predict @utm33.tif --crs EPSG:32632 --grid 2x2 --out @a.tif", "EPSG:32633", "EPSG:32632");
        assertRefused("predict @utm33.tif --to-crs EPSG:5880 --grid 2x2 --out @a.tif", "EPSG:32633", "EPSG:5880");
        assertRefused("predict @northing_first.csv --to-crs EPSG:4326 --grid 2x2 --out @a.tif", "--crs");
        assertRefused("predict @northing_first.csv --at @points.gpkg --out @a.csv", "EPSG:4326", "--crs");
        succeed("predict @lonlat.csv --grid 20x20 --out @a.asc");
        assertTrue(err.contains("not square"), err);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"GRIB~~~|a GRIB file", "%PDF-1.4|a PDF document",
            "<?xml version=\"1.0\"?><kml >|a KML file", "{\"a\": 1}|not GeoJSON", "~~~abc~|a binary format"})
    void anotherFormatIsNamedAndItsBytesAreNotPrinted(String start, String name) throws IOException {
        Files.writeString(folder.resolve("a.dat"), start.replace('~', '\u001b'));
        assertRefused("predict @a.dat --grid 2x2 --out -", name);
        assertFalse(err.contains("\u001b"));
    }
}
