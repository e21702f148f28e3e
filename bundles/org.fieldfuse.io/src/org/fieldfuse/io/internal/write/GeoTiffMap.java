package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TIFFImage;
import mil.nga.tiff.TiffWriter;
import mil.nga.tiff.util.TiffConstants;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** A GeoTIFF of doubles, with the mean and the standard deviation as named bands. */
final class GeoTiffMap implements MapFormat {
    private static final String NAME = "A GeoTIFF";
    private static final List<String> BANDS = List.of("mean", "sd");
    private static final int WGS84 = 4326;

    @Override
    public List<String> extensions() {
        return List.of(".tif", ".tiff");
    }

    @Override
    public void check(Space space, Points targets) {
        RasterMap.of(space, targets, NAME);
    }

    @Override
    public void write(MapData map, Path file, String named) throws IOException {
        RasterMap raster = RasterMap.of(map.space(), map.targets(), NAME);
        Rasters pixels = new Rasters(raster.columns(), raster.rows(), BANDS.size(), FieldType.DOUBLE);
        StringBuilder metadata = new StringBuilder("<GDALMetadata>");
        for (int band = 0; band < BANDS.size(); band++) {
            double[] values = raster.lattice().spread(map.layers().get(BANDS.get(band)));
            for (int i = 0; i < values.length; i++) {
                int column = i % raster.columns();
                int row = i / raster.columns();
                pixels.setPixelSample(band, column, row, values[raster.cell(column, row)]);
            }
            metadata.append("<Item name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\">"
                    + BANDS.get(band) + "</Item>");
        }
        FileDirectory image = image(pixels);
        double dy = raster.lattice().step(1);
        image.setModelPixelScale(List.of(raster.lattice().step(0), dy, 0.0));
        image.setModelTiepoint(List.of(0.0, 0.0, 0.0, raster.left(), raster.bottom() + raster.rows() * dy, 0.0));
        image.setUnsignedIntegerListEntryValue(FieldTagType.GeoKeyDirectory, geoKeys(map));
        image.addEntry(text(FieldTagType.GDAL_METADATA, metadata + "</GDALMetadata>"));
        image.addEntry(text(FieldTagType.GDAL_NODATA, "nan "));
        Files.write(file, TiffWriter.writeTiffToBytes(new TIFFImage(image)));
    }

    private static FileDirectory image(Rasters pixels) {
        FileDirectory image = new FileDirectory();
        image.setImageWidth(pixels.getWidth());
        image.setImageHeight(pixels.getHeight());
        image.setSamplesPerPixel(BANDS.size());
        image.setBitsPerSample(Collections.nCopies(BANDS.size(), Double.SIZE));
        image.setSampleFormat(Collections.nCopies(BANDS.size(), TiffConstants.SAMPLE_FORMAT_FLOAT));
        image.setUnsignedIntegerListEntryValue(FieldTagType.ExtraSamples, List.of(0));
        image.setCompression(TiffConstants.COMPRESSION_NO);
        image.setPhotometricInterpretation(TiffConstants.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO);
        image.setPlanarConfiguration(TiffConstants.PLANAR_CONFIGURATION_CHUNKY);
        image.setRowsPerStrip(pixels.calculateRowsPerStrip(TiffConstants.PLANAR_CONFIGURATION_CHUNKY));
        image.setWriteRasters(pixels);
        return image;
    }

    /** Pixels are areas. EPSG's codes from 4000 to 4999 are geographic. */
    private static List<Integer> geoKeys(MapData map) {
        int code = map.epsg() == 0 && map.space().isGeographic() ? WGS84 : map.epsg();
        boolean geographic = map.space().isGeographic() || code / 1000 == 4;
        return code == 0 ? List.of(1, 1, 0, 1, 1025, 0, 1, 1)
                : List.of(1, 1, 0, 3, 1024, 0, 1, geographic ? 2 : 1, 1025, 0, 1, 1, geographic ? 2048 : 3072, 0, 1,
                        code);
    }

    private static FileDirectoryEntry text(FieldTagType tag, String value) {
        return new FileDirectoryEntry(tag, FieldType.ASCII, value.length() + 1, List.of(value));
    }
}
