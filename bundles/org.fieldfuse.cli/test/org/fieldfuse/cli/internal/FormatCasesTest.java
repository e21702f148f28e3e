package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Objects;

import org.fieldfuse.model.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that follow their format's specification in a way that is seldom seen. */
class FormatCasesTest extends CommandCase {

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"heights.gpkg||lon|179.9 -179.9 179.8 -179.8",
        "comma-text.xlsx|--decimal comma|mean|1.125 1.225 1.325", "clock.xlsx||Date|19431.25 19431.5 19431.75",
        "clock.parquet||date|19431.25 19431.5 19431.75", "iso-text.parquet||date|19431.25 19431.5 19431.75",
        "packed-date.nc|--inputs lon,lat,time|time|18262 18262.25 18262.5", "edited.shp||mean|11 12 13 14",
        "codepage.shp|--value Höhe|mean|11 13 14", "point-z.parquet|--value elevation|mean|7 14 21",
        "multipoint-z.shp|--value elevation|mean|5 6 8", "java25.xlsx|--value v --where y=0 --where x<2|x|0 1 2"})
    void aFileIsReadAsItWasMeant(String file, String options, String name, String numbers) {
        succeed(("predict %" + file + " --at %" + file + " --out @map.csv" + AS_READ + " " + Objects.toString(options,
                "")).strip());
        double[] right = Tuple.valueOf(numbers).doubles();
        assertArrayEquals(right, Arrays.copyOf(column("map.csv", name), right.length), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"equator.tif,22.69584,1.80806", "cone.tif,27.91268,16.85185", "ferro.shp,11.39131,47.25889",
        "esri-datum.shp,-46.66548,-23.59110", "compound.gpkg,5.71669,50.96013"})
    void aSystemLeadsToWhereGdalPutsIt(String file, double lon, double lat) {
        succeed("predict %" + file + " --to-crs EPSG:4326 --grid 1x1 --out @map.csv" + AS_READ);
        assertArrayEquals(new double[] {lon, lat}, new double[] {column("map.csv", "lon")[0], column("map.csv",
                "lat")[0]}, 1e-5);
    }

    @Test
    void aFolderIsOneTableOrIsRefused() {
        succeed("predict %folder --grid 1x1 --out @map.csv" + AS_READ);
        assertTrue(err.contains("readings: 3\n") && !err.contains("passed over:"), err);
        assertRefused("predict %delta --grid 1x1 --out @map.csv", "Delta Lake");
    }

    @Test
    void aMapAcrossTheDateLineOrGreenwichStaysInOnePiece() throws IOException {
        succeed("predict %dateline.csv --to-crs EPSG:3857 --cell-size 50km --out @map.csv" + AS_READ);
        assertEquals(500, column("map.csv", "x").length, 30);
        succeed("predict %greenwich360.csv --grid 2x1 --out @map.csv" + AS_READ);
        assertArrayEquals(new double[] {-2.5, 2.5}, column("map.csv", "lon"), 0.2);
        succeed("plan %dateline.csv --from 179.9,5 --distance 1500km --spacing 50000m --out @route.geojson" + AS_READ);
        assertTrue(Files.readString(folder.resolve("route.geojson")).replaceAll("\\s", "")
                .matches(".*MultiLineString.*180\\.0,[\\d.]+]],\\[\\[-?180\\.0,.*"));
    }

    @Test
    void netCdfTakesAnyNameAndAnySystem() throws IOException {
        succeed("predict %names.csv --inputs Восток,Северн --grid 2x2 --out @names.nc" + AS_READ);
        succeed("predict @names.nc --value mean --at @names.nc --out @map.csv" + AS_READ);
        assertEquals(4, column("map.csv", "mean").length);
        succeed("predict %krovak.csv --crs EPSG:5514 --grid 2x2 --out @krovak.nc" + AS_READ);
        assertTrue(Files.readString(folder.resolve("krovak.nc"), StandardCharsets.ISO_8859_1)
                .contains("PROJECTION[\"Krovak\"]"));
    }

    @Test
    void anAgentsNameIsOneInAnyUnicodeFormAndMustBeThere() {
        String predict = "predict %agent_names.csv --agent who --grid 2x2 --out @map.csv" + GIVEN;
        assertRefused(predict + " --offsets b=1", "no agent 'b'", "have ré, Ré, B, C, D.");
        assertRefused(predict + " --leave-out-agent E", "no agent 'E'");
        succeed(predict + " --offsets none");
        assertTrue(err.contains("ré, Ré differ in case alone"), err);
    }

    @Test
    void aLabelThatTheCoordinatesContradictIsRefusedAndACoarseDatumIsNamed() {
        String map = " --grid 2x2 --out @map.csv" + AS_READ;
        assertRefused("predict %targets_elsewhere.csv --epsg 4326" + map, "far from where EPSG:4326");
        assertRefused("predict %targets_elsewhere-at.csv --crs EPSG:32632" + map, "looks like degrees");
        assertRefused("predict %targets_elsewhere.csv --crs EPSG:28992" + map, "far from where EPSG:28992");
        succeed("predict %krovak.csv --crs EPSG:5514 --to-crs EPSG:32633 --cell-size 1m --extent "
                + "x=460000:460002,y=5548000:5548002 --out @map.csv" + AS_READ);
        assertTrue(err.contains("which is more than a cell"), err);
    }
}
