package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.internal.crs.GeoKeys;

import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TIFFImage;
import mil.nga.tiff.TiffWriter;
import mil.nga.tiff.util.TiffConstants;

/** A GeoTIFF of doubles, with named bands: the mean and the standard deviation, or those chosen. */
public final class GeoTiffMapWriter implements SignedWriter {
    private static final String NAME = "A GeoTIFF";


    @Override
    public String name() {
        return "GeoTIFF";
    }

    @Override
    public List<String> extensions() {
        return List.of(".tif", ".tiff");
    }

    @Override
    public void check(FieldMap targets) {
        RasterMap.of(MapData.of(targets).space(), MapData.of(targets).targets(), NAME);
    }

    /** GDAL puts each item on a line of its own. */
    @Override
    public String signature(List<String> chosen) {
        return "<GDALMetadata><Item name=\"DESCRIPTION\" sample=\"0\" role=\"description\">";
    }

    @Override
    public void write(FieldMap predicted, String extension, Path file) throws IOException {
        MapData map = MapData.of(predicted);
        RasterMap raster = RasterMap.of(map.space(), map.targets(), NAME);
        List<String> bands = map.bands(2);
        Rasters pixels = new Rasters(raster.columns(), raster.rows(), bands.size(), FieldType.DOUBLE);
        StringBuilder metadata = new StringBuilder("<GDALMetadata>");
        for (int band = 0; band < bands.size(); band++) {
            double[] values = raster.lattice().spread(map.layers().get(bands.get(band)));
            for (int i = 0; i < values.length; i++) {
                int column = i % raster.columns();
                int row = i / raster.columns();
                pixels.setPixelSample(band, column, row, values[raster.cell(column, row)]);
            }
            metadata.append("<Item name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\">"
                    + bands.get(band) + "</Item>");
        }
        FileDirectory image = image(pixels);
        double dy = raster.step(1);
        image.setModelPixelScale(List.of(raster.step(0), dy, 0.0));
        image.setModelTiepoint(List.of(0.0, 0.0, 0.0, raster.left(), raster.bottom() + raster.rows() * dy, 0.0));
        addKeys(image, GeoKeys.of(map.system().orElse(null)));
        image.addEntry(text(FieldTagType.GDAL_METADATA, metadata + "</GDALMetadata>"));
        image.addEntry(text(FieldTagType.GDAL_NODATA, "nan "));
        Files.write(file, TiffWriter.writeTiffToBytes(new TIFFImage(image)));
    }

    private static FileDirectory image(Rasters pixels) {
        FileDirectory image = new FileDirectory();
        int bands = pixels.getSamplesPerPixel();
        image.setImageWidth(pixels.getWidth());
        image.setImageHeight(pixels.getHeight());
        image.setSamplesPerPixel(bands);
        image.setBitsPerSample(Collections.nCopies(bands, Double.SIZE));
        image.setSampleFormat(Collections.nCopies(bands, TiffConstants.SAMPLE_FORMAT_FLOAT));
        if (bands > 1) {
            image.setUnsignedIntegerListEntryValue(FieldTagType.ExtraSamples, Collections.nCopies(bands - 1, 0));
        }
        image.setCompression(TiffConstants.COMPRESSION_NO);
        image.setPhotometricInterpretation(TiffConstants.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO);
        image.setPlanarConfiguration(TiffConstants.PLANAR_CONFIGURATION_CHUNKY);
        image.setRowsPerStrip(pixels.calculateRowsPerStrip(TiffConstants.PLANAR_CONFIGURATION_CHUNKY));
        image.setWriteRasters(pixels);
        return image;
    }

    private static void addKeys(FileDirectory image, GeoKeys keys) {
        List<Integer> entries = new ArrayList<>(List.of(1, 1, 0, keys.values().size()));
        List<Object> numbers = new ArrayList<>();
        StringBuilder texts = new StringBuilder();
        keys.values().forEach((key, value) -> {
            if (value instanceof List<?> own) {
                entries.addAll(List.of(key, FieldTagType.GeoDoubleParams.getId(), own.size(), numbers.size()));
                numbers.addAll(own);
            } else if (value instanceof String own) {
                entries.addAll(List.of(key, FieldTagType.GeoAsciiParams.getId(), own.length() + 1, texts.length()));
                texts.append(own.replaceAll("[^ -~]|\\|", "_")).append('|');
            } else {
                entries.addAll(List.of(key, 0, 1, (Integer) value));
            }
        });
        image.setUnsignedIntegerListEntryValue(FieldTagType.GeoKeyDirectory, entries);
        if (!numbers.isEmpty()) {
            image.addEntry(new FileDirectoryEntry(FieldTagType.GeoDoubleParams, FieldType.DOUBLE, numbers.size(),
                    numbers.size() == 1 ? numbers.get(0) : numbers));
        }
        if (!texts.isEmpty()) {
            image.addEntry(text(FieldTagType.GeoAsciiParams, texts.toString()));
        }
    }

    private static FileDirectoryEntry text(FieldTagType tag, String value) {
        return new FileDirectoryEntry(tag, FieldType.ASCII, value.length() + 1, List.of(value));
    }
}
