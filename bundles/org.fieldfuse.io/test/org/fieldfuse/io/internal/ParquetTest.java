package org.fieldfuse.io.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are those of parquet.py. */
class ParquetTest {
    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "gzip", "lz4"})
    void numbersDatesTextsAndNestedFieldsAreRead(String codec) {
        Table table = Table.read(List.of(OfferedFile.open(Fixtures.resource(codec + ".parquet"), ReadOptions.NONE)),
                new Query(List.of("lon", "temp", "probe.depth", "time"), 4, "boat", List.of(), 9), ReadOptions.NONE,
                () -> { });
        assertArrayEquals(new double[][] {{10, 10.1, 10, 10.1, 10.2}, {8, 8.5, 9.5, 10, 10.5}, {0, 0.25, 0.75, 1,
                1.25}}, Arrays.copyOf(table.numbers(), 3));
        assertEquals("2021-03-01T20:00:00Z", Dates.format(table.numbers()[3][4]));
        assertArrayEquals(new int[] {0, 0, 1, 1, 1}, table.labels());
    }

    @Test
    void theGeometryOfGeoParquetPlacesItsRows() {
        assertArrayEquals(Fixtures.read(Fixtures.resource("snappy.parquet"), "lon", "lat", "temp").numbers(),
                Fixtures.read(Fixtures.resource("geo.parquet"), "lon", "lat", "temp").numbers());
    }

    @Test
    void aCompressionThatIsNotReadIsNamed() {
        Fixtures.assertRefused("the compression BROTLI", () -> Fixtures.read(Fixtures.resource("brotli.parquet"),
                "lon"));
    }
}
