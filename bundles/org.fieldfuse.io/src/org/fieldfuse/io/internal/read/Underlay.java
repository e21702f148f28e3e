package org.fieldfuse.io.internal.read;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Box;

/**
 * A user's picture that lies under a map.
 *
 * @param argb its pixels, by row from the top
 * @param extent where it lies in the plane of the map
 */
public record Underlay(int width, int height, int[] argb, Box extent) {
    /** A larger picture is thinned to about this many pixels on a side. */
    private static final int LARGEST = 2048;
    private static final int NO_DATA_TAG = 42113;

    /**
     * Reads PNG, JPEG or TIFF. It lies at the {@code given} extent; or else where its world file or its GeoTIFF tags
     * say; or else over the {@code domain}.
     */
    public static Underlay read(Path file, Optional<Box> given, Box domain) {
        return FileErrors.reading(file, "a PNG, JPEG or TIFF picture that Java can read", () -> {
            try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
                Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
                if (!readers.hasNext()) {
                    throw new InputException(file
                            + " is not a picture that can lie under a map. Use PNG, JPEG or TIFF.");
                }
                ImageReader reader = readers.next();
                reader.setInput(in);
                int[] size = {reader.getWidth(0), reader.getHeight(0)};
                ImageReadParam thinned = reader.getDefaultReadParam();
                int stride = 1 + (Math.max(size[0], size[1]) - 1) / LARGEST;
                thinned.setSourceSubsampling(stride, stride, 0, 0);
                Optional<TIFFDirectory> tags = reader.getFormatName().startsWith("tif")
                        ? Optional.of(TIFFDirectory.createFromMetadata(reader.getImageMetadata(0))) : Optional.empty();
                Box extent = given.isPresent() ? given.get() : worldFile(file, size)
                        .or(() -> tags.flatMap(found -> geoTags(file, found, size))).orElse(domain);
                BufferedImage image = reader.read(0, thinned);
                return new Underlay(image.getWidth(), image.getHeight(), pixels(image, tags), extent);
            }
        });
    }

    /** One band of measurements, such as heights, becomes shades of grey. */
    private static int[] pixels(BufferedImage image, Optional<TIFFDirectory> tags) {
        int width = image.getWidth();
        if (image.getSampleModel().getSampleSize(0) <= Byte.SIZE || image.getColorModel().getNumColorComponents() > 1) {
            return image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        }
        double none = tags.map(found -> found.getTIFFField(NO_DATA_TAG)).map(field -> field.getAsString(0).strip())
                .filter(text -> text.matches("[-+.\\deE]+")).map(Double::valueOf).orElse(Double.NaN);
        double[] values = Arrays.stream(image.getRaster().getSamples(0, 0, width, image.getHeight(), 0,
                (double[]) null)).map(value -> (float) value == (float) none ? Double.NaN : value).toArray();
        DoubleSummaryStatistics range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return Arrays.stream(values).mapToInt(value -> !Double.isFinite(value) ? 0
                : 0xff000000 | 0x10101 * (int) (255 * (value - range.getMin()) / (range.getMax() - range.getMin())))
                .toArray();
    }

    private static Optional<Box> worldFile(Path file, int[] size) {
        return Sidecars.world(file).map(terms -> {
            if (terms[2] != 0 || terms[4] != 0 || terms[1] <= 0 || terms[5] >= 0) {
                throw notUpright(file);
            }
            return box(terms[0], terms[3], terms[1], -terms[5], size);
        });
    }

    private static Optional<Box> geoTags(Path file, TIFFDirectory tags, int[] size) {
        TIFFField scale = tags.getTIFFField(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE);
        TIFFField tie = tags.getTIFFField(GeoTIFFTagSet.TAG_MODEL_TIE_POINT);
        if (tags.containsTIFFField(GeoTIFFTagSet.TAG_MODEL_TRANSFORMATION)) {
            throw notUpright(file);
        }
        return scale == null || tie == null ? Optional.empty() : Optional.of(box(
                tie.getAsDouble(3) - tie.getAsDouble(0) * scale.getAsDouble(0),
                tie.getAsDouble(4) + tie.getAsDouble(1) * scale.getAsDouble(1), scale.getAsDouble(0),
                scale.getAsDouble(1), size));
    }

    private static Box box(double left, double top, double dx, double dy, int[] size) {
        return new Box(new double[] {left, top - size[1] * dy}, new double[] {left + size[0] * dx, top});
    }

    private static InputException notUpright(Path file) {
        return new InputException(file + " does not put north at the top. Warp the picture, or give its extent.");
    }
}
