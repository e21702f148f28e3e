package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.FieldMap;

/** An ESRI ASCII grid. It has one band, which is the mean unless another is chosen. */
public final class AsciiGridMapWriter implements SignedWriter {
    private static final String NAME = "An ESRI ASCII grid";
    private static final String MARK = "   ";

    @Override
    public String name() {
        return "ESRI ASCII grid";
    }

    @Override
    public List<String> extensions() {
        return List.of(".asc");
    }

    @Override
    public void check(FieldMap targets) {
        RasterMap.of(MapData.of(targets).space(), MapData.of(targets).targets(), NAME);
        if (MapData.of(targets).bands(1).size() > 1) {
            throw new InputException(NAME + " holds one layer. Choose one, or write GeoTIFF or NetCDF.");
        }
    }

    /** The format has no comments, but any amount of white space. */
    @Override
    public String signature(List<String> chosen) {
        return "\\Ancols \\d+\\nnrows \\d+\\n([a-z]+ \\S+\\n){3,4}NODATA_value \\S+" + MARK + "\\n";
    }

    @Override
    public void write(FieldMap predicted, String extension, Path file) throws IOException {
        MapData map = MapData.of(predicted);
        RasterMap raster = RasterMap.of(map.space(), map.targets(), NAME);
        double[] values = raster.lattice().spread(map.layers().get(map.bands(1).get(0)));
        double lowest = Arrays.stream(map.layers().get(map.bands(1).get(0))).filter(Double::isFinite).min().orElse(0);
        String noData = Numbers.exact(lowest > -9000 ? -9999 : Numbers.round(10 * lowest, 1));
        double dx = raster.step(0);
        double dy = raster.step(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("ncols " + raster.columns() + "\nnrows " + raster.rows() + "\nxllcorner "
                    + Numbers.exact(raster.left()) + "\nyllcorner " + Numbers.exact(raster.bottom()) + "\n");
            // The format has square cells only; dx and dy are GDAL's extension.
            out.write(raster.isSquare() ? "cellsize " + Numbers.exact(dx)
                    : "dx " + Numbers.exact(dx) + "\ndy " + Numbers.exact(dy));
            out.write("\nNODATA_value " + noData + MARK + "\n");
            for (int row = 0; row < raster.rows(); row++) {
                for (int column = 0; column < raster.columns(); column++) {
                    double value = values[raster.cell(column, row)];
                    out.write(Double.isNaN(value) ? noData : Double.toString(value));
                    out.write(column + 1 < raster.columns() ? ' ' : '\n');
                }
            }
        }
    }
}
