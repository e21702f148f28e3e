package org.fieldfuse.spark.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.StreamSupport;

import org.apache.spark.api.java.JavaRDD;
import org.fieldfuse.cli.internal.ClusterPredictCommand;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.CsvMapWriter;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.io.internal.write.MapFile;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.parallel.Progress;

/** Where the pieces of a map go. What is written appears whole or not at all. */
interface MapOutput {
    /** Fails, before anything is read, unless the output may be written. */
    static MapOutput of(ClusterPredictCommand.Order order, OutputGuard guard) {
        Path path = order.output();
        if (path == null) {
            return (blank, pieces) -> new CsvMapWriter().write(blank, inOrder(blank, pieces), order.standardOutput());
        }
        if (path.toString().toLowerCase(Locale.ROOT).endsWith(".parquet")) {
            return new ParquetOutput(path, guard);
        }
        MapFile file = MapFile.of(path);
        file.require(guard, order.request().layers().chosen());
        if (!(file.writer().value() instanceof CsvMapWriter csv)) {
            return new WholeMap(file, guard.isForced());
        }
        return (blank, pieces) -> file.write(blank,
                sibling -> csv.write(blank, inOrder(blank, pieces), CsvMapWriter.open(sibling, file.extension())));
    }

    /** Fetched one at a time. */
    private static Iterator<MapData> inOrder(MapData blank, JavaRDD<MapPiece> pieces) {
        Iterable<MapPiece> each = pieces::toLocalIterator;
        return StreamSupport.stream(each.spliterator(), false).map(piece -> blank.at(piece.written(), piece.layers()))
                .iterator();
    }

    /** Fails, before anything is predicted, if the targets do not suit the format. */
    default void check(MapData blank, ClusterTargets targets, Progress progress) {
    }

    /** The {@code blank} is the map with no targets. */
    void write(MapData blank, JavaRDD<MapPiece> pieces);

    /** A format whose writer takes the whole map, which the driver must then hold. */
    record WholeMap(MapFile file, boolean isForced) implements MapOutput {
        @Override
        public void check(MapData blank, ClusterTargets targets, Progress progress) {
            double bytes = 3.0 * Double.BYTES * targets.size() * (blank.space().dimension() + blank.layers().size());
            if (targets.size() > Limits.TARGETS || bytes > Memory.available()) {
                throw new InputException(file.path() + " is written by the driver, which needs about "
                        + Numbers.bytes(bytes) + " for " + Numbers.count(targets.size(), "target")
                        + ". Write .parquet or .csv, or allow more with --driver-memory.");
            }
            List<Points> all = new ArrayList<>();
            targets.written().toLocalIterator().forEachRemaining(all::add);
            MapData empty = blank.at(Points.join(all), blank.layers());
            file.check(empty, isForced);
            file.caveats(empty).forEach(progress::warn);
        }

        @Override
        public void write(MapData blank, JavaRDD<MapPiece> pieces) {
            List<MapData> all = new ArrayList<>();
            inOrder(blank, pieces).forEachRemaining(all::add);
            Map<String, double[]> layers = new LinkedHashMap<>();
            blank.layerNames().forEach(name -> layers.put(name,
                    Vectors.join(all.stream().map(piece -> piece.layers().get(name)).toList())));
            file.write(blank.at(Points.join(all.stream().map(MapData::targets).toList()), layers));
        }
    }
}
