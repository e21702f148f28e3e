package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.GeoKeys;
import org.fieldfuse.io.internal.tiff.TiffImage;
import org.fieldfuse.io.internal.tiff.TiffTags;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * The first image of a GeoTIFF, as coordinates and a column for each band. GDAL's notes beside it overrule its tags.
 */
final class GeoTiffFile implements DataFile {
    private static final String FORMAT = "a GeoTIFF";
    private static final int SUBFILE = 254;
    private static final int MASK = 4;
    private static final int EXTRA_SAMPLES = 338;
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINTS = 33922;
    private static final int TRANSFORMATION = 34264;
    private static final int KEYS = 34735;
    private static final int KEY_NUMBERS = 34736;
    private static final int KEY_TEXTS = 34737;
    private static final int GDAL_METADATA = 42112;
    private static final int GDAL_NO_DATA = 42113;

    private final Path file;
    private final List<TiffTags> images;
    private final TiffTags image;
    private final Map<String, String> notes;
    private final Raster raster;
    private final List<Column> columns;
    private final int bands;
    /** The band that is zero where the others are missing, or -1. */
    private final int alpha;

    private GeoTiffFile(Path file) throws IOException {
        this.file = file;
        images = TiffTags.read(file);
        image = images.get(0);
        new TiffImage(file, image).close();
        notes = Sidecars.notes(file);
        GeoKeys keys = keys();
        Crs crs = Optional.ofNullable(notes.get("SRS")).map(text -> Sidecars.parse(text, file)).or(keys::crs)
                .or(() -> Sidecars.crs(file)).orElse(null);
        raster = new Raster(image.number(TiffImage.WIDTH, 0), image.number(TiffImage.HEIGHT, 0), placement(keys),
                Georeference.of(crs));
        Limits.require(Math.max(raster.columns(), raster.rows()), Limits.LINE_LENGTH, "pixels along a side of " + file,
                "Use a part of the image");
        bands = image.number(TiffImage.BANDS, 1);
        Limits.require(bands, Limits.COLUMNS, "bands in " + file, "Keep some, as gdal_translate -b does");
        double[] extra = image.numbers(EXTRA_SAMPLES);
        alpha = (bands == 2 || bands == 4) && extra.length > 0 && extra[extra.length - 1] > 0 ? bands - 1 : -1;
        columns = raster.columns(IntStream.range(0, bands).mapToObj(band -> {
            String name = note(band, "Description").orElse(bands == 1 ? "value" : "band" + (band + 1));
            return band == alpha ? new Column(name, Column.Type.NUMBER, "") : raster.band(name, note(band, "UnitType")
                    .orElse(""));
        }).toList());
    }

    /** Opens files of this format. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            Path file = offered.path();
            return offered.head().matches("(?s)(II[*+]\0|MM\0[*+]).*") ? Optional.of(FileErrors.reading(file, FORMAT,
                    () -> new GeoTiffFile(file))) : Optional.empty();
        }
    }

    private GeoKeys keys() {
        double[] entries = image.numbers(KEYS);
        SortedMap<Integer, Object> keys = new TreeMap<>();
        for (int i = 4; i + 3 < entries.length; i += 4) {
            int count = (int) entries[i + 2];
            int from = (int) entries[i + 3];
            keys.put((int) entries[i], entries[i + 1] == KEY_NUMBERS ? Arrays.stream(image.numbers(KEY_NUMBERS))
                    .skip(from).limit(count).boxed().toList()
                    : entries[i + 1] == KEY_TEXTS ? image.text(KEY_TEXTS).chars().skip(from)
                    .limit(Math.max(0, count - 1)).mapToObj(Character::toString).collect(Collectors.joining())
                    : (Object) from);
        }
        return new GeoKeys(keys);
    }

    private double[] placement(GeoKeys keys) throws IOException {
        double[] scale = image.numbers(PIXEL_SCALE);
        double[] tie = image.numbers(TIE_POINTS);
        double[] matrix = image.numbers(TRANSFORMATION);
        double[] own = scale.length >= 2 && tie.length >= 6 ? new double[] {tie[3] - tie[0] * scale[0], scale[0], 0,
                tie[4] + tie[1] * scale[1], 0, -scale[1]}
                : matrix.length == 16 ? Vectors.select(matrix, new int[] {3, 0, 1, 7, 4, 5}) : null;
        if (own != null && keys.code(GeoKeys.RASTER_TYPE) == 2) {
            // Its pixels are points, so the tags place a centre.
            own[0] -= (own[1] + own[2]) / 2;
            own[3] -= (own[4] + own[5]) / 2;
        }
        double[] terms = Optional.ofNullable(notes.get("GeoTransform")).map(text -> Arrays.stream(text.split(","))
                .mapToDouble(Double::parseDouble).toArray())
                .or(() -> Optional.ofNullable(own)).or(() -> Sidecars.world(file)).orElseThrow(() ->
                new InputException(file + (tie.length > 6
                        ? " is placed by control points alone. Warp it to a grid, as gdalwarp does."
                        : " is a plain TIFF, with no place on the map. Put its world file beside it, or give it one "
                        + "with gdal_translate -a_ullr.")));
        if (!Double.isFinite(Arrays.stream(terms).sum()) || terms[1] * terms[5] == terms[2] * terms[4]) {
            throw new IOException("its pixels have no size");
        }
        return terms;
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
    public Optional<Column> find(String name) {
        return DataFile.super.find(name).or(() -> Raster.byPlace(columns, name));
    }

    @Override
    public List<Georeference> georeferences() {
        return List.of(raster.plane());
    }

    @Override
    public void read(Query query, TableBuilder table) {
        FileErrors.reading(file, FORMAT, () -> {
            try (TiffImage pixels = new TiffImage(file, image); TiffImage mask = mask()) {
                double[] noData = Vectors.of(bands, band -> pixels.stored(Cells.number(notes.getOrDefault(band + 1
                + "/NoDataValue", image.text(GDAL_NO_DATA)).strip(), '.')));
                double[] scales = Vectors.of(bands, band -> note(band, "Scale").map(Double::valueOf).orElse(1.0));
                double[] offsets = Vectors.of(bands, band -> note(band, "Offset").map(Double::valueOf).orElse(0.0));
                raster.read(this, query, (band, column, row) -> {
                    double value = pixels.sample(band, column, row);
                    // Writers round a large mark, such as the least float, to a few digits.
                    boolean isMissing = value == noData[band] || Math.abs(value) > 1e30 && Math.abs(value
                    / noData[band] - 1) < 1e-5 || Double.isInfinite(value)
                            || mask != null && !(mask.sample(0, column, row) > 0) || alpha >= 0 && pixels.sample(alpha,
                            column, row) == 0;
                    return isMissing ? Double.NaN : value * scales[band] + offsets[band];
                }, table);
            }
            return null;
        });
    }

    /** Null if it has none, inside or beside it. */
    private TiffImage mask() throws IOException {
        Path beside = file.resolveSibling(file.getFileName() + ".msk");
        Optional<TiffTags> inside = images.stream().filter(other -> other.number(SUBFILE, 0) == MASK).findFirst();
        return inside.isPresent() ? new TiffImage(file, inside.get()) : Files.isRegularFile(beside)
                ? new TiffImage(beside, TiffTags.read(beside).get(0)) : null;
    }

    private Optional<String> note(int band, String role) {
        return Optional.ofNullable(notes.get(band + 1 + "/" + role)).or(() -> Pattern.compile("(?i)<Item "
                + "[^>]*sample=\"" + band + "\"[^>]*role=\"" + role + "\"[^>]*>([^<]+)<")
                .matcher(image.text(GDAL_METADATA)).results().map(match -> match.group(1)).findFirst());
    }
}
