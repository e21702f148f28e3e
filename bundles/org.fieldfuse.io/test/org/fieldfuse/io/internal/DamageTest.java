package org.fieldfuse.io.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.solver.internal.geometry.Space;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Anything but an InputException fails these tests. They run under the small heap that the bundle's pom sets. */
class DamageTest {
    private static final int ROUNDS = Integer.getInteger("fieldfuse.garblings", 90);
    @TempDir
    private Path folder;

    static Stream<String> samples() throws IOException {
        try (Stream<Path> files = Files.walk(Fixtures.resource(""))) {
            return Stream.concat(files.filter(Files::isRegularFile).map(Fixtures.resource("")::relativize)
                    .map(Path::toString).filter(name -> !name.matches(".*\\.(py|cdl|shx)|.*brotli.*"))
                    .sorted().toList().stream(), Stream.of("map.csv.gz", "map.nc", "map.tif", "map.asc"));
        }
    }

    /** A hang has no other end. */
    @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @ParameterizedTest
    @MethodSource("samples")
    void aTruncatedOrGarbledFileIsReadOrRefusedByName(String name) throws Exception {
        Fixtures.shell(folder, "cp '" + Fixtures.resource("cases") + "'/* '" + Fixtures.resource("") + "'/*.* .");
        Path damaged = folder.resolve(Path.of(name).getFileName());
        if (name.startsWith("map.")) {
            Fixtures.write(Fixtures.map(Space.plain(2), 0, 0), damaged);
        }
        // A sidecar is read with its file.
        Path file = Path.of(damaged.toString().replaceFirst("\\.aux.xml$", "").replaceFirst("\\.tfw$", ".tif")
                .replaceFirst("degrees.prj$", "degrees.asc").replaceFirst("\\.(dbf|prj)$", ".shp"));
        byte[] whole = Files.readAllBytes(damaged);
        readAll(file);
        Random random = new Random(name.hashCode());
        for (int round = 0; round < ROUNDS; round++) {
            byte[] bytes = Arrays.copyOf(whole, round % 3 == 0 ? random.nextInt(whole.length) : whole.length);
            for (int damage = round % 3 * 2; damage > 0; damage--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            Files.write(damaged, bytes);
            try {
                readAll(file);
            } catch (InputException e) {
                assertTrue(e.getMessage().contains(file.getFileName().toString().split("\\.")[0]), e.getMessage());
            }
        }
    }

    private static void readAll(Path file) {
        if (file.endsWith("mask.geojson")) {
            Mask.read(file, null);
            return;
        }
        List<Column> columns = OfferedFile.open(file, ReadOptions.NONE).columns();
        Fixtures.read(file, columns.stream().filter(column -> !column.coordinates().isEmpty()).findFirst()
                .map(first -> Stream.concat(first.coordinates().stream(), Stream.of(first.name())))
                .orElse(columns.stream().filter(column -> column.type() != Column.Type.TEXT).map(Column::name))
                .toArray(String[]::new));
    }
}
