package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Makes a table of the points of a vector file, whose lines are the features' numbers. */
public final class PointFile implements DataReader {
    static final String FORMAT = "a vector file";
    private static final int SAMPLED = 10_000;

    @Override
    public Optional<DataTable> open(SourceFile offered) {
        Path file = offered.path();
        return FileErrors.reading(file, FORMAT, () -> {
            Optional<Features> features = Features.open((OfferedFile) offered, false);
            return features.isEmpty() ? Optional.empty() : Optional.of(table(file, features.get(),
                    ((OfferedFile) offered).options()));
        });
    }

    private static DataFile table(Path file, Features features, ReadOptions options) throws IOException {
        Georeference plane = Georeference.of(features.crs());
        Set<String> attributes = new LinkedHashSet<>();
        boolean[] hasHeights = {false};
        int[] seen = {0};
        features.visit(feature -> {
            attributes.addAll(feature.attributes().keySet());
            hasHeights[0] |= points(feature, file).stream().anyMatch(point -> Math.abs(point.getZ()) > 0);
            return ++seen[0] < SAMPLED;
        });
        Limits.require(attributes.size(), Limits.COLUMNS, "attributes in " + file, "Keep fewer");
        // The geometry is in the file's system, and attributes of the same names may be from an earlier one.
        attributes.removeIf(name -> plane.names().contains(name.toLowerCase(Locale.ROOT)));
        int dimension = hasHeights[0] && !attributes.contains("elevation") ? 3 : 2;
        List<String> names = Stream.concat(Stream.of(plane.east(), plane.north(), "elevation").limit(dimension),
                attributes.stream()).toList();
        RowSource rows = visitor -> FileErrors.reading(file, FORMAT, () -> {
            long[] number = {0};
            features.visit(feature -> {
                number[0]++;
                return points(feature, file).stream().allMatch(point -> visitor.test(new Row(number[0],
                Stream.concat(IntStream.range(0, dimension).mapToObj(d -> String.valueOf(point.getOrdinate(d))),
                        attributes.stream().map(name -> feature.attributes().getOrDefault(name, ""))).toList())));
            });
            return null;
        });
        return new TableFile(file, rows, new Header(names, plane.columns().stream().map(Column::unit).toList(), 1),
                options.withDecimal("point"), false).placedBy(plane);
    }

    private static List<Coordinate> points(Features.Feature feature, Path file) {
        Geometry shape = feature.geometry();
        if (shape != null && shape.getDimension() > 0 && !shape.isEmpty()) {
            throw new InputException(file + " has " + (shape.getDimension() == 1 ? "lines" : "polygons")
                    + ", and readings need points. Take their centroids or their vertices in a GIS"
                    + (shape.getDimension() == 1 ? "." : ", or give the file as " + Remedy.MASK + "."));
        }
        return shape == null || shape.isEmpty() ? List.of(new Coordinate(Double.NaN, Double.NaN))
                : Arrays.stream(shape.getCoordinates()).map(point -> new Coordinate(point.x, point.y, point.getZ()))
                .toList();
    }
}
