package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** An ESRI ASCII grid. It has one band, which is the mean. */
final class AsciiGridMap implements MapFormat {
    private static final String NAME = "An ESRI ASCII grid";

    @Override
    public List<String> extensions() {
        return List.of(".asc");
    }

    @Override
    public void check(Space space, Points targets) {
        RasterMap.of(space, targets, NAME);
    }

    @Override
    public void write(MapData map, Path file, String named) throws IOException {
        RasterMap raster = RasterMap.of(map.space(), map.targets(), NAME);
        double[] values = raster.lattice().spread(map.layers().get("mean"));
        double lowest = Arrays.stream(map.layers().get("mean")).min().orElse(0);
        String noData = Numbers.exact(lowest > -9000 ? -9999 : Numbers.round(10 * lowest, 1));
        double dx = raster.lattice().step(0);
        double dy = raster.lattice().step(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("ncols " + raster.columns() + "\nnrows " + raster.rows() + "\nxllcorner "
                    + Numbers.exact(raster.left()) + "\nyllcorner " + Numbers.exact(raster.bottom()) + "\n");
            // The format has square cells only; dx and dy are GDAL's extension.
            out.write(Math.abs(dx - dy) <= 1e-9 * dx ? "cellsize " + Numbers.exact(dx)
                    : "dx " + Numbers.exact(dx) + "\ndy " + Numbers.exact(dy));
            out.write("\nNODATA_value " + noData + "\n");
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
