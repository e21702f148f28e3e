package org.fieldfuse.study.internal.map;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.MapPlane;
import org.fieldfuse.study.internal.data.TargetFile;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.PredictedValues;

/**
 * The targets of a map, in pieces that separate processes can make. They come from some sources: files, or runs of a
 * grid's cells.
 *
 * @param files none for a grid
 * @param levels a grid's, along each input
 * @param epsg labels the readings; 0 if nothing does
 * @param system that of the map; null for that of the targets
 */
public record TargetPieces(List<String> files, double[][] levels, int epsg, String system, Layers layers)
        implements Serializable {
    /** The most targets in a piece. */
    public static final int ROWS = 1 << 17;

    static Dataset labelled(Dataset data, int epsg) {
        return epsg == 0 ? data : data.labelled(data.plane().named(Crs.of(epsg, data.space().isGeographic())).crs());
    }

    public int sources() {
        return levels == null ? files.size() : (int) ((cells() + ROWS - 1) / ROWS);
    }

    /** What to say if no source has a target. */
    public String whyEmpty() {
        return levels == null ? "There is no complete target in " + String.join(", ", files) + "." : MapGrid.NO_CELL;
    }

    /** The map with no targets. It fails if the files do not write theirs in one reference system. */
    public MapData blank(LocatedStudy located, Dataset data, Engine engine) {
        Study study = located.study();
        Dataset named = labelled(data, epsg);
        List<MapPlane> planes = files.stream().map(file -> open(file, study, named, engine).plane()).toList();
        MapPlane first = planes.isEmpty() ? named.plane() : planes.get(0);
        if (system == null && planes.stream().anyMatch(other -> other.to(first, "a target") != Reprojection.NONE)) {
            throw new InputException("The files of targets are in different reference systems. Choose the map's with "
                    + Remedy.TO_CRS + ".");
        }
        MapPlane plane = inSystem(first);
        return layers.fill(new MapData(plane.space(), Readings.none(data.space().dimension()).points(), Map.of(),
                data.quantity().name(), data.quantity().unit(), plane.crs()), PredictedValues.NONE,
                data.scale()).over(() -> plane.to(data.plane(), "the picture") == Reprojection.NONE
                        ? Backgrounds.picture(located, data) : Optional.empty());
    }

    /** Passes on the pieces of a source, with what is to be said of each. An empty noise is the {@code typical}. */
    public void read(int source, Study study, Dataset data, double typical, Engine engine,
            BiConsumer<Targets, List<String>> sink) {
        Dataset named = labelled(data, epsg);
        if (levels == null) {
            open(files.get(source), study, named, engine).readInPieces(ROWS, typical,
                    (targets, notes) -> sink.accept(system == null ? targets : targets.in(Crs.parse(system)), notes));
        } else {
            sink.accept(new MapGrid(study, named, inSystem(named.plane()), Map.of(), false).kept(run(source)),
                    List.of());
        }
    }

    private MapPlane inSystem(MapPlane plane) {
        return system == null ? plane : plane.in(Crs.parse(system), "The map");
    }

    private static TargetFile open(String file, Study study, Dataset data, Engine engine) {
        return new TargetFile(Path.of(file), Studies.files(study), data, engine);
    }

    private long cells() {
        return Arrays.stream(levels).mapToLong(level -> level.length).reduce(1, Math::multiplyExact);
    }

    /** The first input fastest. */
    private Points run(int source) {
        long first = (long) source * ROWS;
        double[][] axes = new double[levels.length][(int) Math.min(ROWS, cells() - first)];
        for (int i = 0; i < axes[0].length; i++) {
            long rest = first + i;
            for (int d = 0; d < axes.length; d++) {
                axes[d][i] = levels[d][(int) (rest % levels[d].length)];
                rest /= levels[d].length;
            }
        }
        return new Points(axes);
    }
}
