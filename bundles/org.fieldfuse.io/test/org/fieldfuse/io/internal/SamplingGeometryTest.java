package org.fieldfuse.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layouts of CF's chapter 9 and appendix H, and grids with further coordinates, as ncgen writes them. */
class SamplingGeometryTest {
    private static final String ANGLES = "lon:units = \"degrees_east\"; lat:units = \"degrees_north\"; ";
    private static final String DAYS = "time:units = \"days since 1970-01-01\"; ";
    @TempDir
    private Path folder;

    private DataFile open(String name, String dimensions, String variables, String data) throws Exception {
        Files.writeString(folder.resolve("a.cdl"), "netcdf a { dimensions: " + dimensions + " variables: " + variables
                + " data: " + data + " }");
        Fixtures.shell(folder, "ncgen -k " + (variables.matches(".*(string|ushort|int64).*") ? "nc4" : "classic")
                + " -o " + name + " a.cdl");
        return OfferedFile.open(folder.resolve(name), ReadOptions.NONE);
    }

    /** The names of v's coordinates, and then each row with its label. */
    private static String rows(String label, DataFile... files) {
        List<String> names = Stream.concat(files[0].column("v").coordinates().stream(), Stream.of("v")).toList();
        Table table = Table.read(List.of(files), new Query(names, names.size(), label, List.of(), 99),
                ReadOptions.NONE, () -> { });
        return String.join(" ", names) + IntStream.range(0, table.size()).mapToObj(i -> Arrays.stream(table.numbers())
                .map(column -> Numbers.exact(Numbers.round(column[i], 9)))
                .collect(Collectors.joining(" ", ", ", label == null ? "" : " " + table.labelNames()
                .get(table.labels()[i])))).collect(Collectors.joining());
    }

    @Test
    void profilesOfStationsAreRaggedTwiceAndNamedByStrings() throws Exception {
        assertEquals("lon lat time depth v, 11 55 7 1 10 Kiel, 11 55 7 2 20 Kiel, 10 54 8 1 30 Ry",
                rows("name", open("a.nc", "station = 2; profile = 2; obs = 4; letters = 6;",
                "float lon(station), lat(station); char name(station, letters); name:cf_role = \"timeseries_id\"; "
                + "double time(profile); int of(profile), size(profile);"
                + "of:instance_dimension = \"station\"; size:sample_dimension = \"obs\"; float depth(obs), v(obs); "
                + "depth:positive = \"down\"; v:coordinates = \"time lon lat depth name\";" + ANGLES + DAYS,
                "lon = 10, 11; lat = 54, 55; name = \"Ry\", \"Kiel\"; time = 7, 8; of = 1, 0; size = 2, 1; depth = 1, "
                + "2, 1, 9; v = 10, 20, 30, 99;")));
    }

    @Test
    void stationsThatAreNumberedOrNamedArePlacedByTheirCoordinates() throws Exception {
        String data = "lon = 10, 11; lat = 54, 55; alt = 3, 9; time = 1, 2; v = 1, 2, 3, _;";
        String rest = "double time(time); float lon(station), lat(station), alt(station), v(station, time); "
                + "alt:positive = \"up\"; v:coordinates = \"lat lon alt\";" + ANGLES + DAYS;
        assertEquals("lon lat time v, 10 54 1 1 7, 10 54 2 2 7, 11 55 1 3 9", rows("station",
                open("a.nc", "station = 2; time = 2;", "int station(station);" + rest, "station = 7, 9;" + data)));
        assertEquals("lon lat time v, 10 54 1 1 A, 10 54 2 2 A, 11 55 1 3 B", rows("station", open("b.nc", "station = "
                + "2; time = 2;", "string station(station);" + rest, "station = \"A\", \"B\";" + data)));
    }

    @Test
    void indexedTrajectoriesPointsAndCurvedGrids() throws Exception {
        assertEquals("lon lat time v, 1 4 7 10 5, 2 5 8 20 3", rows("id", open("a.nc", "obs = UNLIMITED; track = 2;",
                "int id(track), of(obs); id:cf_role = \"trajectory_id\";"
                + "of:instance_dimension = \"track\"; float lon(obs), lat(obs), time(obs), v(obs);" + ANGLES + DAYS,
                "id = 3, 5; of = 1, 0, _; lon = 1, 2, 3; lat = 4, 5, 6; time = 7, 8, 9; v = 10, 20, 30;")));
        assertEquals("lon lat v, 10 54 1, 11 54.5 2", rows(null, open("b.nc", "rlat = 1; rlon = 2;",
                "float rlat(rlat), rlon(rlon), lon(rlat, rlon), lat(rlat, rlon), v(rlat, rlon);"
                + "rlon:standard_name = \"grid_longitude\"; rlon:axis = \"X\"; rlat:standard_name = "
                + "\"grid_latitude\"; rlat:axis = \"Y\"; v:coordinates = \"lon lat\";" + ANGLES,
                "rlat = 0; rlon = -1, 1; lon = 10, 11; lat = 54, 54.5; v = 1, 2;")));
    }

    @Test
    void variablesThatDoNotBelongTogetherAreNotCrossJoined() throws Exception {
        DataFile file = open("a.nc", "station = 2; obs = 3;", "float lon(station), lat(station), v(obs);" + ANGLES,
                "lon = 1, 2; lat = 3, 4; v = 5, 6, 7;");
        Fixtures.assertRefused("do not lie on the same cells", () -> Fixtures.read(file.path(), "lon", "lat", "v"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"int64 v(x);|1, _, 3|1 3", "ushort v(x);|1, _, 60000|1 60000",
            "byte v(x); v:_Unsigned = \"true\"; v:_FillValue = -1b;|1, -1, -56|1 200",
        "float v(x); v:missing_value = \"-9.9\";|1, -9.9, 3|1 3",
                "double v(x); v:missing_value = -9.9f;|1, -9.9, 3|1 3", "short v(x); v:valid_min = 2;|1, 2, 3|2 3",
        "short v(x); v:scale_factor = 0.5f; v:valid_range = 0s, 10s;|2, 11, 10|1 5",
                "short v(x); v:scale_factor = 0.5f; v:valid_range = 0.f, 10.f;|2, 30, 20|1 10"})
    void fillValuesAndValidRangesOfEveryType(String variable, String stored, String values) throws Exception {
        Table table = Fixtures.read(open("a.nc", "x = 3;", "int x(x);" + variable, "x = 1, 2, 3; v = " + stored + ";")
                .path(), "v");
        assertEquals(values, Arrays.stream(table.numbers()[0]).mapToObj(Numbers::exact)
                .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"days since 2000-01-01|hours since 2001-01-01|360_day|360.25",
            "months since 2000-01-01|years since 2001-07-01|standard|90",
        "days since 1970-01-01|weeks since 1970-01-02|standard|43"})
    void aSeriesTakesTheUnitsOfItsFirstFile(String first, String second, String calendar,
            String time) throws Exception {
        String variables = "double time(time), v(time); time:units = \"%s\"; time:calendar = \"%s\"; v:units = \"%s\";";
        DataFile one = open("a.nc", "time = 1;", variables.formatted(first, calendar, "degC"), "time = 0; v = 5;");
        assertEquals("time v, 0 5, " + time + " 10", rows(null, one, open("b.nc", "time = 1;",
                variables.formatted(second, calendar, "K"), "time = 6; v = 283.15;").after(one)));
        DataFile other = open("c.nc", "time = 1;", variables.formatted("days since 2000-01-01", "noleap", "degC"),
                "time = 6; v = 1;");
        Fixtures.assertRefused("calendar", () -> rows(null, one, other.after(one)));
    }
}
