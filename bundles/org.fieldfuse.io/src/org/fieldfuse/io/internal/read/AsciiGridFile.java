package org.fieldfuse.io.internal.read;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Scanner;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;

/** An ESRI ASCII grid, as two coordinates and the column value. */
final class AsciiGridFile implements DataFile {
    private static final String FORMAT = "an ESRI ASCII grid";

    private final Path file;
    private final ReadOptions options;
    private final Map<String, Double> keys = new HashMap<>();
    private final Raster raster;

    private AsciiGridFile(Path file, ReadOptions options) {
        this.file = file;
        this.options = options;
        FileErrors.reading(file, FORMAT, () -> {
            try (Scanner words = words()) {
                while (words.hasNext("(?i)ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value")) {
                    keys.put(words.next().toLowerCase(Locale.ROOT), number(words.next()));
                }
            }
            return null;
        });
        double dx = key(keys.containsKey("dx") ? "dx" : "cellsize");
        double dy = key(keys.containsKey("dy") ? "dy" : "cellsize");
        if (!(dx > 0 && dy > 0 && key("ncols") >= 1 && key("nrows") >= 1)) {
            throw new InputException(file + " is damaged: its size and its cell size must be positive.");
        }
        Limits.require(key("ncols") * key("nrows"), Limits.CELLS_READ, "cells in " + file, "Use a part of the grid");
        int rows = (int) key("nrows");
        raster = new Raster((int) key("ncols"), rows, new double[] {corner("xll", dx), dx, 0, corner("yll", dy) + rows
                * dy, 0, -dy}, Georeference.of(Sidecars.crs(file).orElse(null)));
    }

    /** Opens files of this format. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            Path file = offered.path();
            ReadOptions options = ((OfferedFile) offered).options();
            boolean matches = offered.head().replace("\0", "").matches("(?is)[^\\w]{0,3}\\s*(ncols|nrows)\\s+\\d.*");
            return matches ? Optional.of(new AsciiGridFile(file, options)) : Optional.empty();
        }
    }

    @Override
    public Path path() {
        return file;
    }

    @Override
    public List<Column> columns() {
        return raster.columns(List.of(raster.band("value", "")));
    }

    @Override
    public Optional<Column> find(String name) {
        return DataFile.super.find(name).or(() -> Raster.byPlace(columns(), name));
    }

    @Override
    public List<Georeference> georeferences() {
        return List.of(raster.plane());
    }

    @Override
    public void read(Query query, TableBuilder table) {
        double noData = keys.getOrDefault("nodata_value", Double.NaN);
        FileErrors.reading(file, FORMAT, () -> {
            try (Scanner words = words()) {
                long[] position = {-2L * keys.size()};
                raster.read(this, query,  (band, column, row) -> {
                    String word = "";
                    for (; position[0] <= (long) row * raster.columns() + column; position[0]++) {
                        if (!words.hasNext()) {
                            throw Objects.requireNonNullElseGet(words.ioException(), EOFException::new);
                        }
                        word = words.next();
                    }
                    double value = number(word);
                    return (float) value == (float) noData ? Double.NaN : value;
                }, table);
            }
            return null;
        });
    }

    private Scanner words() throws IOException {
        return new Scanner(TextInput.characters(file, options, true));
    }

    private double number(String word) {
        double value = Cells.number(word.replace(',', '.'), '.');
        if (Double.isNaN(value) && !Cells.isMissing(word)) {
            throw new InputException(file + " is damaged: '" + word.substring(0, Math.min(20, word.length()))
                    + "' stands where a number should.");
        }
        return value;
    }

    private double corner(String prefix, double step) {
        return keys.containsKey(prefix + "center") ? key(prefix + "center") - step / 2 : key(prefix + "corner");
    }

    private double key(String name) {
        if (!Double.isFinite(keys.getOrDefault(name, Double.NaN))) {
            throw new InputException(file + " is damaged: its header gives no " + name + ".");
        }
        return keys.get(name);
    }
}
