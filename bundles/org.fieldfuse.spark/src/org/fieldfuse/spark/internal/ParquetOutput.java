package org.fieldfuse.spark.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.solver.internal.geometry.Axis;

/** A folder of Parquet files, which the executors write under a hidden name, and the driver then renames. */
final class ParquetOutput implements MapOutput {
    private static final double MICROSECONDS_PER_DAY = 864e8;

    private final Path folder;

    ParquetOutput(Path folder, List<Path> inputs) {
        this.folder = folder.toAbsolutePath().normalize();
        if (!Files.exists(folder)) {
            AtomicFile.requireWritable(folder, inputs);
            return;
        }
        if (inputs.stream().filter(Files::exists).anyMatch(input -> FileErrors.reading(input, "a file",
                () -> input.toRealPath().startsWith(folder.toRealPath())))) {
            throw new InputException("The output " + folder + " holds an input, which would be overwritten. Choose "
                    + "another name.");
        }
        String[] names = folder.toFile().list();
        if (names == null || !Arrays.stream(names).allMatch(name -> name.matches("\\.?(_SUCCESS|part-.*)(\\.crc)?"))) {
            throw new InputException(folder + " exists, and is not a folder that only Spark has written to. Remove it, "
                    + "or choose another name.");
        }
    }

    @Override
    public void write(MapData blank, JavaRDD<MapPiece> pieces) {
        StructType schema = new StructType();
        boolean[] isDate = new boolean[blank.space().dimension()];
        for (int d = 0; d < isDate.length; d++) {
            Axis axis = blank.space().axes().get(d);
            isDate[d] = axis.kind() == Axis.Kind.DATE;
            schema = schema.add(axis.name(), isDate[d] ? DataTypes.TimestampType : DataTypes.DoubleType, false);
        }
        for (String layer : blank.layerNames()) {
            schema = schema.add(layer, DataTypes.DoubleType, false);
        }
        Path fresh = folder.resolveSibling(".fieldfuse-" + UUID.randomUUID());
        try {
            SparkSession.builder().config("spark.sql.datetime.java8API.enabled", true)
                    .config("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
                    .config("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED").getOrCreate()
                    .createDataFrame(pieces.flatMap(piece -> IntStream.range(0, piece.written().size())
                            .mapToObj(i -> row(piece, i, isDate)).iterator()), schema)
                    .write().parquet("file:" + fresh);
            replaceWith(fresh);
        } catch (IOException e) {
            throw new OutputException("Cannot write " + folder + ": " + FileErrors.reason(e), e);
        } finally {
            FileUtil.fullyDelete(fresh.toFile());
        }
    }

    private static Row row(MapPiece piece, int index, boolean[] isDate) {
        Object[] cells = new Object[isDate.length + piece.layers().size()];
        int column = 0;
        for (; column < isDate.length; column++) {
            double value = piece.written().get(index, column);
            cells[column] = isDate[column]
                    ? Instant.EPOCH.plus(Math.round(value * MICROSECONDS_PER_DAY), ChronoUnit.MICROS) : (Object) value;
        }
        for (double[] layer : piece.layers().values()) {
            cells[column++] = layer[index];
        }
        return RowFactory.create(cells);
    }

    /** A folder cannot be renamed over another, so an earlier map steps aside first, and comes back on a failure. */
    private void replaceWith(Path fresh) throws IOException {
        Path earlier = fresh.resolveSibling(fresh.getFileName() + "-earlier");
        boolean replaces = Files.exists(folder);
        if (replaces) {
            Files.move(folder, earlier, StandardCopyOption.ATOMIC_MOVE);
        }
        try {
            Files.move(fresh, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (replaces) {
                Files.move(earlier, folder, StandardCopyOption.ATOMIC_MOVE);
            }
            throw e;
        }
        FileUtil.fullyDelete(earlier.toFile());
    }
}
