package org.fieldfuse.io.internal;

import static org.fieldfuse.io.internal.Fixtures.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.io.internal.read.AlignedFile;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Georeference;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that GDAL writes are read as GDAL reads them, and GDAL reads ours as they are meant. */
class GdalTest {
    private static final String PLACE = "+lon_0=12 +x_0=1000 +y_0=2000 ";
    @TempDir
    private Path folder;

    @BeforeEach
    void writeGrid() throws IOException {
        Random random = new Random(1);
        Files.writeString(folder.resolve("in.asc"), "ncols 150\nnrows 37\nxllcorner 1000\nyllcorner 5000\ncellsize 10\n"
                + random.doubles(150 * 37, -60, 250).mapToObj(value -> Numbers.exact(Math.rint(8 * value) / 8))
                .collect(Collectors.joining(" ")));
    }

    private String shell(String script) throws Exception {
        return Fixtures.shell(folder, script);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Byte", "Int16", "UInt16", "Int32", "UInt32", "Int64", "Float32", "Float64"})
    void everyCompressionPredictorLayoutAndByteOrder(String type) throws Exception {
        List<String> packings = Stream.concat(Stream.of("NONE", "PACKBITS", "LZW", "LZMA", "DEFLATE -co PREDICTOR=2",
                "LZW -co PREDICTOR=2"),
                Stream.of(type.startsWith("Float") ? "ZSTD -co PREDICTOR=3" : "ZSTD")).toList();
        List<String> layouts = List.of("", "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16 -co BIGTIFF=YES",
                "-co INTERLEAVE=BAND -co BLOCKYSIZE=5");
        shell("gdal_translate -q -ot " + type + " in.asc one.tif; gdal_translate -q -scale 0 1 1 0 -ot " + type
                + " in.asc other.tif; gdalbuildvrt -q -separate both.vrt other.tif one.tif");
        shell("gdal_translate -q one.tif out.xyz");
        double[][] expected = read(folder.resolve("out.xyz"), "column1", "column2", "column3").numbers();
        for (int i = 0; i < 2 * packings.size(); i++) {
            String options = "-co COMPRESS=" + packings.get(i / 2) + " -co ENDIANNESS=" + (i % 2 == 0 ? "LITTLE "
                    : "BIG ") + layouts.get((i + type.length()) % layouts.size());
            shell("gdal_translate -q " + options + " both.vrt a.tif");
            // With the floating-point predictor, some versions of libtiff do not read back the big-endian file that
            // they wrote.
            if (options.contains("PREDICTOR=3 -co ENDIANNESS=BIG")) {
                shell("gdal_translate -q -co COMPRESS=NONE a.tif plain.tif");
            }
            assertArrayEquals(options.contains("PREDICTOR=3 -co ENDIANNESS=BIG") ? read(folder.resolve("plain.tif"),
                    "x", "y", "band2").numbers() : expected,
                    read(folder.resolve("a.tif"), "x", "y", "band2").numbers(), options);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-ot Byte -co NBITS=3 -scale -60 250 0 7", "-ot UInt16 -co NBITS=12", "-co NBITS=16",
            "-of COG -co BLOCKSIZE=128", "-mo AREA_OR_POINT=Point",
        "-a_scale 0.5 -a_offset 3", "-a_scale 0.5 -co PROFILE=BASELINE", "-a_ullr 0 0 1500 370",
                "-co PROFILE=BASELINE -co TFW=YES --config GDAL_PAM_ENABLED NO"})
    void oddSamplesAndOtherWaysToPlaceAGrid(String options) throws Exception {
        shell("gdal_translate -q " + options + " in.asc a.tif; gdal_translate -q -unscale -ot Float32 a.tif out.xyz");
        assertArrayEquals(read(folder.resolve("out.xyz"), "column1", "column2", "column3").numbers(),
                read(folder.resolve("a.tif"), "x", "y", "value").numbers());
    }

    @Test
    void masksOfEveryKindLeaveCellsOut() throws Exception {
        shell("gdal_translate -q -ot Byte -a_nodata 0 in.asc marked.tif; plain='gdal_translate -q -a_nodata none "
                + "marked.tif'\n"
                + "$plain -mask mask beside.tif --config GDAL_TIFF_INTERNAL_MASK NO; $plain -mask mask inside.tif "
                + "--config GDAL_TIFF_INTERNAL_MASK YES\n"
                + "$plain -b 1 -b mask -co ALPHA=YES alpha.tif");
        Table marked = read(folder.resolve("marked.tif"), "x", "y", "value");
        assertTrue(marked.missing() > 500);
        for (String name : List.of("beside", "inside", "alpha")) {
            assertArrayEquals(marked.numbers(), read(folder.resolve(name + ".tif"), "x", "y", name.equals("alpha")
                    ? "band1" : "value").numbers(), name);
        }
    }

    @Test
    void aRotatedGridIsPlacedAndWhatIsNotReadIsNamed() throws Exception {
        shell("gdal_translate -q -co PROFILE=BASELINE --config GDAL_PAM_ENABLED NO in.asc a.tif; printf "
                + "'3\\n4\\n4\\n-3\\n100\\n200\\n' >a.tfw; gdal_translate -q a.tif b.tif\n"
                + "gdal_translate -q -ot Byte -co COMPRESS=JPEG in.asc jpeg.tif; gdal_translate -q -ot CFloat32 "
                + "in.asc complex.tif; gdal_translate -q -of HFA in.asc a.img");
        for (String name : List.of("a.tif", "b.tif")) {
            double[][] places = read(folder.resolve(name), "x", "y").numbers();
            assertArrayEquals(new double[] {107, 201}, new double[] {places[0][151], places[1][151]}, 1e-9);
        }
        Map.of("jpeg.tif", "the compression JPEG", "complex.tif", "complex numbers", "a.img", "an ERDAS image")
                .forEach((name, what) -> Fixtures.assertRefused(what + ", which FieldFuse does not read", () ->
                read(folder.resolve(name), "x")));
    }

    static Stream<String> systems() {
        return Stream.of("EPSG:32633", "EPSG:28992", "EPSG:27700", "EPSG:3857", "EPSG:3413", "EPSG:2263", "EPSG:2056",
                "EPSG:4647", "EPSG:3035", "EPSG:4258",
                "+proj=laea +lat_0=50 " + PLACE + "+datum=WGS84", "+proj=lcc +lat_1=30 +lat_2=60 +lat_0=45 " + PLACE
                + "+R=6371229",
                "+proj=lcc +lat_1=40 +lat_0=40 +k=0.99 " + PLACE + "+datum=WGS84",
                "+proj=aea +lat_1=30 +lat_2=60 +lat_0=40 " + PLACE + "+datum=NAD83 +units=us-ft",
                "+proj=stere +lat_0=-90 +lat_ts=-70 " + PLACE + "+datum=WGS84", "+proj=merc +lat_ts=40 " + PLACE
                + "+datum=WGS84", "+proj=sinu " + PLACE + "+R=6371007.181",
                "+proj=tmerc +k=0.9999 " + PLACE + "+ellps=intl +towgs84=-87,-98,-121");
    }

    private double[] moved(double[] place, String from, String to) throws Exception {
        return Arrays.stream(shell("echo " + place[0] + " " + place[1] + " | gdaltransform -output_xy -s_srs " + from
                + " -t_srs " + to).strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @MethodSource("systems")
    void aSystemIsReadFromEachFormatAndWrittenToEach(String system) throws Exception {
        // Three metres, since datums have several published shifts.
        double near = 3e-5;
        double[] expected = Map.of("EPSG:28992", new double[] {5, 52}, "EPSG:27700", new double[] {-1, 53},
                "EPSG:2263", new double[] {-74, 41})
                .getOrDefault(system, new double[] {8, system.contains("=-90") ? -70 : 47});
        double[] point = moved(expected, "EPSG:4326", "'" + system + "'");
        Crs given = Crs.parse(system);
        for (String extension : List.of(".tif", ".nc", ".asc")) {
            // GDAL cannot write the Swiss projection to NetCDF, and leaves the shift of a nameless datum out of a .prj
            // file.
            if (!(extension.equals(".nc") && given.epsg() == 2056 || extension.equals(".asc")
                    && system.contains("towgs84"))) {
                shell("gdal_translate -q -a_ullr 0 37 150 0 -a_srs '" + system + "' in.asc theirs" + extension);
                Crs read = OfferedFile.open(folder.resolve("theirs" + extension), ReadOptions.NONE).georeferences()
                .get(0).crs();
                assertEquals(given.epsg(), read.epsg(), extension + read);
                double[] place = point.clone();
                Reprojection.between(read, Crs.WGS84, "a point").apply(place, 0, 1);
                assertArrayEquals(expected, place, near, extension + read);
            }
            MapData map = Fixtures.map(Space.plain(2), 20, 30);
            Path ours = Fixtures.write(new MapData(map.space(), map.targets(), Map.of("mean", map.layers()
                    .get("mean")), "v", "", given), folder.resolve("ours" + extension));
            assertTrue(given.isSameAs(OfferedFile.open(ours, ReadOptions.NONE).georeferences().get(0).crs()),
                    extension);
            assertArrayEquals(expected, moved(point, "\"$(gdalsrsinfo -o wkt2 --single-line " + ours.getFileName()
                    + " | grep .)\"", "EPSG:4326"), near, extension);
            String found = shell("gdalinfo " + ours.getFileName() + "; gdallocationinfo -valonly -geoloc "
                    + ours.getFileName() + " 22 32");
            assertTrue(found.contains("Origin = (19.000000000000000,33.0") && found.strip().endsWith("\n4")
                    && (given.epsg() == 0 || found.contains("ID[\"EPSG\"," + given.epsg() + "]]")), found);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"geojson", "gpkg", "shp", "shp.zip"})
    void pointsAndMasksComeBackFromAnotherSystem(String extension) throws Exception {
        Files.writeString(folder.resolve("p.csv"),
                "x,y,höhe,day,boat\n10,54,8.5,2021-03-01,a\n10.1,54.2,,2021-03-02,b\n");
        Files.writeString(folder.resolve("m.csv"), "WKT,id\n\"MULTIPOLYGON(((9 53,11 53,11 55,9 55,9 53),(10.05 "
                + "54.1,10.2 54.1,10.2 54.3,10.05 54.3,10.05 54.1)),((12 53,13 53,13 54,12 53)))\",1\n");
        shell("convert='ogr2ogr -s_srs EPSG:4326 -t_srs EPSG:25832 -oo AUTODETECT_TYPE=YES'; $convert -oo "
                + "X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y p." + extension + " p.csv; $convert m." + extension
                + " m.csv");
        DataFile file = OfferedFile.open(folder.resolve("p." + extension), ReadOptions.NONE);
        Georeference plane = file.georeferences().get(0);
        assertEquals(25832, plane.crs().epsg());
        Table table = Table.read(List.of(AlignedFile.reprojected(file, plane, List.of("lon", "lat"),
                Reprojection.between(plane.crs(), Crs.WGS84, ""))),
                new Query(List.of("lon", "lat", "day", "höhe"), 3, "boat", List.of(), 9), ReadOptions.NONE, () -> { });
        assertArrayEquals(new double[] {10, 10.1, 54, 54.2, 18687, 18688, 8.5, Double.NaN},
                Arrays.stream(table.numbers()).flatMapToDouble(Arrays::stream).toArray(), 1e-7);
        assertEquals(List.of("a", "b"), table.labelNames());
        Points places = Points.of(new double[] {10, 54}, new double[] {10.1, 54.2}, new double[] {12.9, 53.2},
                new double[] {11.5, 54});
        assertArrayEquals(new int[] {0, 2}, Mask.read(folder.resolve("m." + extension), Crs.WGS84).inside(places,
                Space.plain(2)));
        Fixtures.assertRefused("has polygons, and readings need points", () -> read(folder.resolve("m." + extension),
                "x"));
    }
}
