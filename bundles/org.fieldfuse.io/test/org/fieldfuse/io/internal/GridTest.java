package org.fieldfuse.io.internal;

import static org.fieldfuse.io.internal.Fixtures.assertRefused;
import static org.fieldfuse.io.internal.Fixtures.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.io.internal.write.Csv;
import org.fieldfuse.io.internal.write.CsvRow;
import org.fieldfuse.io.internal.write.DesignGeoJson;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.io.internal.write.MapFile;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
    private static final Space PLANE =
            new Space(List.of(new Axis("x", Axis.Kind.PLAIN), new Axis("y", Axis.Kind.PLAIN)));
    private static final Space EARTH =
            new Space(List.of(new Axis("lon", Axis.Kind.LONGITUDE), new Axis("lat", Axis.Kind.LATITUDE)));

    @TempDir
    private Path folder;

    private Path fixture(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/" + name)) {
            return Files.write(folder.resolve(name), in.readAllBytes());
        }
    }

    private static Set<List<Double>> rows(double[]... columns) {
        return IntStream.range(0, columns[0].length).mapToObj(i -> Arrays.stream(columns).map(c -> c[i]).toList())
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"map.csv", "map.csv.gz", "map.nc", "map.tif", "map.asc"})
    void aMapReadsBackWithItsCoordinates(String name) {
        MapData map = Fixtures.map(PLANE, 180_000, 330_000);
        Path file = Fixtures.write(map, folder.resolve(name));
        assertEquals(rows(map.targets().axes()[0], map.targets().axes()[1], map.layers().get("mean")),
                rows(read(file, "x", "y", name.endsWith(".asc") ? "value" : "mean").numbers()));
    }

    @Test
    void aGeoTiffHasBothBandsAndItsReferenceSystem() {
        DataFile file = OfferedFile.open(Fixtures.write(Fixtures.map(PLANE, 0, 0), folder.resolve("map.tif")),
                ReadOptions.NONE);
        assertEquals(List.of("x", "y", "mean", "sd"), file.columns().stream().map(Column::name).toList());
        assertEquals(28992, file.georeferences().get(0).crs().epsg());
    }

    @Test
    void scatteredTargetsSuitNetCdfButNoRaster() {
        Random random = new Random(1);
        Points points = new Points(new double[][] {random.doubles(30).toArray(), random.doubles(30).toArray()});
        MapData map = new MapData(EARTH, points, Map.of("mean", random.doubles(30).toArray()), "v", "", null);
        assertArrayEquals(points.axes(), read(Fixtures.write(map, folder.resolve("points.nc")), "lon", "lat")
                .numbers());
        assertRefused("needs targets on an even grid", () -> MapFile.of(Path.of("a.tif")).check(map, false));
        assertRefused("End it in one of", () -> MapFile.of(Path.of("a.shp")));
    }

    /** The three files are cf.cdl, written by ncgen in each format. */
    @ParameterizedTest
    @ValueSource(strings = {"cf-classic.nc", "cf-64bit.nc", "cf-4.nc"})
    void theCfConventionsAreFollowed(String name) throws IOException {
        Path file = fixture(name);
        Table table = read(file, "lon", "lat", "time", "sst");
        assertArrayEquals(new double[][] {{10, 350, 10, 180, 10, 180, 350, 10, 180},
                {20, 20, -20, -20, 20, 20, 20, -20, -20},
            {18262.25, 18262.25, 18262.25, 18262.25, 18263.5, 18263.5, 18263.5, 18263.5, 18263.5},
            {20.5, 21.5, 22, 22.5, 23.5, 24, 24.5, 25, 25.5}}, table.numbers());
        assertEquals(3, table.missing());
        DataFile opened = OfferedFile.open(file, ReadOptions.NONE);
        assertEquals(List.of("lon", "lat", "depth", "time"), opened.column("sst").coordinates());
        assertTrue(opened.hasOneValue(opened.column("depth")));
        Query window = new Query(List.of("lon", "lat", "sst"), 3, null,
                List.of(new Query.Range(-30, 30, true), new Query.Range(0, 90, false)), Integer.MAX_VALUE);
        assertArrayEquals(new double[] {20.5, 21.5, 23.5, 24.5, 20.5, 21.5, 23.5, 24.5},
                Table.read(List.of(opened, opened), window, ReadOptions.NONE, () -> { }).numbers()[2]);
    }

    @Test
    void aMaskHasHolesAndFollowsLongitudesRoundTheEarth() throws IOException {
        Mask mask = Mask.read(fixture("mask.geojson"), null);
        Points points = Points.of(new double[] {-8, 1}, new double[] {-5, 5}, new double[] {352, 1},
                new double[] {5, 5}, new double[] {21, 21});
        assertArrayEquals(new int[] {0, 2, 4}, mask.inside(points, EARTH));
        assertArrayEquals(new int[] {0, 4}, mask.inside(points, PLANE));
    }

    @Test
    void aDesignIsGeoJsonWhoseAreasReadBackAsAMask() {
        Partition partition = Partition.grid(new Box(new double[] {0, 0}, new double[] {4, 2}), 2, 1);
        Points points = Points.of(new double[] {1, 1}, new double[] {3, 3}, new double[] {3.5, 0.5});
        DesignGeoJson.write(PLANE, partition, List.of(points, points), null, folder.resolve("design.geojson"));
        assertArrayEquals(new int[] {0, 2}, Mask.read(folder.resolve("design.geojson"), null).inside(points, PLANE));
    }

    @Test
    void aFailedWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("map.csv"), "earlier");
        assertTrue(assertThrows(OutputException.class, () -> AtomicFile.write(file, path -> {
            Files.writeString(path, "half");
            throw new IOException("No space left on device");
        })).getMessage().endsWith("map.csv: No space left on device."));
        assertEquals("earlier", Files.readString(file));
        assertArrayEquals(new String[] {"map.csv"}, folder.toFile().list());
        assertRefused("also an input", () -> OutputGuard.FORCED.keeping(List.of(file))
                .requireWritable(folder.resolve("./map.csv")));
    }

    @Test
    void namesCannotBecomeFormulasAndStillReadBack() throws IOException {
        List<List<Object>> rows = Stream.of("=1+1", "'=1", "@a", "-b", "plain").map(name -> List.<Object>of(name, -1.5))
                .toList();
        Csv.write(folder.resolve("t.csv"), List.of("agent", "n"), rows);
        assertEquals("agent,n\n'=1+1,-1.5\n''=1,-1.5\n'@a,-1.5\n'-b,-1.5\nplain,-1.5\n",
                Files.readString(folder.resolve("t.csv")));
        assertEquals(rows, CsvRow.read(folder.resolve("t.csv"), row -> List.of(row.text("agent"), row.number("n"))));
    }
}
