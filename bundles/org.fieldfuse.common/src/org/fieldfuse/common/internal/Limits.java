package org.fieldfuse.common.internal;

import java.util.Locale;

import org.fieldfuse.covariance.internal.InputException;

/** The largest inputs that are accepted. Each is well above real use, and is there to refuse a damaged file quickly. */
public final class Limits {
    public static final int ROWS = 50_000_000;
    public static final int COLUMNS = 16_384;
    public static final int LINE_LENGTH = 1 << 20;
    /** In a row, with CR LF as two. */
    public static final int LINE_ENDS = 1 << 22;
    public static final long DECOMPRESSED_BYTES = 16L << 30;
    /** Text compresses by a factor of 30 at best; a file that expands much more is no table. */
    public static final int EXPANSION = 500;
    /** Cells that are looked at in one gridded file, missing ones included. */
    public static final long CELLS_READ = 500_000_000;
    public static final int TARGETS = 50_000_000;
    public static final int AREAS = 100_000;
    public static final int AGENTS = 100_000;
    public static final int SUPPORT_SIZE = 4096;
    public static final int BLOCK_SIZE = 16_384;
    public static final int INPUTS = 8;
    public static final int TRIALS = 1_000_000;
    /** Of a study, a workbook, a GeoJSON file or a shapefile: files that are read whole. */
    public static final long DOCUMENT_BYTES = 512L << 20;

    /** The remedy for more than one process can hold. */
    public static final String ON_SPARK = "map it on Spark with 'releng/spark predict' (docs/spark.md)";

    private Limits() {
    }

    /** Fails if {@code count} things are more than the limit, and names the remedy. */
    public static void require(double count, long limit, String things, String remedy) {
        if (count > limit) {
            throw new InputException(String.format(Locale.ROOT, "%,.0f %s are more than the limit of %,d. %s.", count,
                    things, limit, remedy));
        }
    }
}
