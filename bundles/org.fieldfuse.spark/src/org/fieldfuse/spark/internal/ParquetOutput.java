package org.fieldfuse.spark.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OccupiedException;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.common.internal.TemporaryPath;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.solver.internal.geometry.Axis;

/** A folder of Parquet files, which the executors write under a hidden name, and the driver then renames. */
final class ParquetOutput implements MapOutput {
    private static final double MICROSECONDS_PER_DAY = 864e8;

    /** An empty file that marks a folder as a map. Readers of Parquet pass over names with an underscore. */
    private static final String MARK = "_FIELDFUSE";

    private final Path folder;

    ParquetOutput(Path folder, OutputGuard guard) {
        this.folder = folder.toAbsolutePath().normalize();
        String[] names = folder.toFile().list();
        if (names == null) {
            guard.require(folder, new OutputKind("a map", OutputKind.UNSIGNED));
            return;
        }
        if (guard.inputs().stream().filter(Files::isRegularFile).anyMatch(input -> FileErrors.reading(input, "a file",
                () -> input.toRealPath().startsWith(folder.toRealPath())))) {
            throw new InputException("The output " + folder + " holds an input, which would be overwritten. Choose "
                    + "another name.");
        }
        boolean isOwn = List.of(names).contains(MARK) && Arrays.stream(names).allMatch(name -> name.equals(MARK)
                || name.matches("\\.?(_SUCCESS|part-.*)(\\.crc)?"));
        if (names.length > 0 && !isOwn && !guard.isForced()) {
            throw new OccupiedException(folder + " is there already, and is not a map that FieldFuse wrote.");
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
        try (TemporaryPath scratch = new TemporaryPath(folder.getParent())) {
            Files.createDirectory(scratch.path());
            if (Files.isDirectory(folder)) {
                Files.setPosixFilePermissions(scratch.path(), Files.getPosixFilePermissions(folder));
            }
            Path fresh = scratch.path().resolve("fresh");
            SparkSession.builder().config("spark.sql.datetime.java8API.enabled", true)
                    .config("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
                    .config("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED").getOrCreate()
                    .createDataFrame(pieces.flatMap(piece -> IntStream.range(0, piece.written().size())
                            .mapToObj(i -> row(piece, i, isDate)).iterator()), schema)
                    .write().parquet("file:" + fresh);
            Files.createFile(fresh.resolve(MARK));
            Files.setPosixFilePermissions(fresh, Files.getPosixFilePermissions(scratch.path()));
            replaceWith(fresh);
        } catch (IOException e) {
            throw new OutputException("Cannot write " + folder + ": " + FileErrors.reason(e), e);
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
        Path earlier = fresh.resolveSibling("earlier");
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
    }
}
