package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.ImageWindow;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TiffReader;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Memory;

/** The first image of a GeoTIFF, as coordinates and a column for each band. */
final class GeoTiffFile implements DataFile {
    private static final String FORMAT = "a GeoTIFF";
    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC_CODE = 2048;
    private static final int PROJECTED_CODE = 3072;
    private static final int USER_DEFINED = 32767;

    private final Path file;
    private final FileDirectory image;
    private final Map<Integer, Integer> geoKeys = new HashMap<>();
    private final Raster raster;
    private final List<Column> columns;

    private GeoTiffFile(Path file) throws IOException {
        this.file = file;
        FileErrors.requireSmall(file);
        byte[] bytes = Files.readAllBytes(file);
        TiffOutline.check(bytes);
        image = TiffReader.readTiff(bytes).getFileDirectory();
        double[] keys = numbers(FieldTagType.GeoKeyDirectory);
        for (int i = 4; i + 3 < keys.length; i += 4) {
            geoKeys.put((int) keys[i], (int) keys[i + 3]);
        }
        double[] scale = numbers(FieldTagType.ModelPixelScale);
        double[] tie = numbers(FieldTagType.ModelTiepoint);
        if (scale.length < 2 || tie.length < 6) {
            throw new InputException(file + " has no pixel scale and tie point: it is rotated, or is a plain TIFF. "
                    + "Warp it to a north-up GeoTIFF, as gdalwarp does.");
        }
        double half = geoKeys.getOrDefault(RASTER_TYPE, 1) == 2 ? 0 : 0.5;
        raster = new Raster(image.getImageWidth().intValue(), image.getImageHeight().intValue(),
                tie[3] + (half - tie[0]) * scale[0], tie[4] - (half - tie[1]) * scale[1], scale[0], -scale[1],
                geoKeys.getOrDefault(MODEL_TYPE, 0) == 2);
        Limits.require(Math.max(raster.columns(), raster.rows()), Limits.LINE_LENGTH, "pixels along a side of " + file,
                "Use a part of the image");
        int bands = image.getSamplesPerPixel();
        columns = raster.columns(IntStream.range(0, bands).mapToObj(band -> item("description", band)
                .orElse(bands == 1 ? "value" : "band" + (band + 1))).toList());
    }

    /** Opens files of this format. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            Path file = offered.path();
            if (offered.head().startsWith("II+\0") || offered.head().startsWith("MM\0+")) {
                throw new InputException(file + " is a BigTIFF. Cut a region out of it, or convert it to NetCDF.");
            }
            boolean matches = offered.head().startsWith("II*\0") || offered.head().startsWith("MM\0*");
            return matches ? Optional.of(FileErrors.reading(file, FORMAT, () -> new GeoTiffFile(file)))
                    : Optional.empty();
        }
    }

    @Override
    public Path path() {
        return file;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public OptionalInt epsg() {
        int code = geoKeys.getOrDefault(raster.isGeographic() ? GEOGRAPHIC_CODE : PROJECTED_CODE, USER_DEFINED);
        return code == USER_DEFINED || code == 0 ? OptionalInt.empty() : OptionalInt.of(code);
    }

    @Override
    public void read(Query query, TableBuilder table) {
        FileErrors.reading(file, FORMAT, () -> {
            int[] window = raster.window(this, query);
            int bands = image.getSamplesPerPixel();
            Limits.require((double) Raster.cells(window) * bands, Limits.CELLS_READ / 2, "values in " + file,
                    "Cut out a region with --bounds");
            Memory.require((double) Double.BYTES * Raster.cells(window) * bands, "Reading " + file,
                    "Cut out a region with --bounds");
            Lazy<Rasters> pixels = new Lazy<>(
                    () -> image.readRasters(new ImageWindow(window[0], window[2], window[1], window[3])));
            double noData = Cells.number(text(FieldTagType.GDAL_NODATA).strip(), '.');
            double[] scales = Vectors.of(bands, band -> item("scale", band).map(Double::valueOf).orElse(1.0));
            double[] offsets = Vectors.of(bands, band -> item("offset", band).map(Double::valueOf).orElse(0.0));
            raster.read(this, query, window, (band, column, row) -> {
                double value = pixels.get().getPixelSample(band, column - window[0], row - window[2]).doubleValue();
                return (float) value == (float) noData ? Double.NaN : value * scales[band] + offsets[band];
            }, table);
            return null;
        });
    }

    /** An item of GDAL's metadata for a band. */
    private Optional<String> item(String role, int band) {
        Matcher match = Pattern.compile("<Item [^>]*sample=\"" + band + "\"[^>]*role=\"" + role + "\"[^>]*>([^<]+)<")
                .matcher(text(FieldTagType.GDAL_METADATA));
        return match.find() ? Optional.of(match.group(1)) : Optional.empty();
    }

    private String text(FieldTagType tag) {
        return values(tag).stream().map(String::valueOf).collect(Collectors.joining());
    }

    private double[] numbers(FieldTagType tag) {
        return values(tag).stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
    }

    private List<?> values(FieldTagType tag) {
        FileDirectoryEntry entry = image.get(tag);
        return entry == null ? List.of() : entry.getValues() instanceof List<?> list ? list
                : List.of(entry.getValues());
    }
}
