package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.io.internal.read.AlignedFile;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Georeference;
import org.fieldfuse.io.internal.read.TimeColumns;
import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.CoordinateName;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * The inputs of some points, with the reference system of the two that span the map.
 *
 * @param crs null if nothing names one
 */
public record MapPlane(Space space, Crs crs) {
    /** A box bends when it is reprojected, so it is followed in so many steps along each side. */
    private static final int STEPS = 60;

    /** In degrees. Whole countries are mapped in one zone of UTM. */
    private static final double FAR_OUTSIDE = 25;

    /** Fails if a system that a user names cannot be that of the inputs. */
    public MapPlane named(Crs given) {
        if (space.isGeographic() && !given.isGeographic() && given.isDefined()) {
            throw new InputException("The readings are in degrees, and " + given
                    + " is a projected system. To have the map in it, use " + Remedy.TO_CRS.as(given.text()) + ".");
        }
        return new MapPlane(space, given.isDefined() || !space.isGeographic() ? given : Crs.of(given.epsg(), true));
    }

    /** Fails if the coordinates of some readings contradict the system that a {@code setting} gives them. */
    public void requireNear(Box read, Remedy setting) {
        if (crs == null || names().size() < 2) {
            return;
        }
        double east = read.centre()[space.shownInputs()[0]];
        double north = read.centre()[space.shownInputs()[1]];
        double width = Math.max(read.width(space.shownInputs()[0]), read.width(space.shownInputs()[1]));
        boolean couldBeDegrees = Math.abs(east) <= Space.FULL_CIRCLE && Math.abs(north) <= Space.POLE;
        boolean lookLikeDegrees = couldBeDegrees && width < 1 && Math.abs(north) > 2;
        if (crs.isGeographic() ? !couldBeDegrees && !space.isGeographic()
                : crs.outside(east, north) > (lookLikeDegrees ? 0 : FAR_OUTSIDE)) {
            throw new InputException("The readings lie near " + Numbers.brief(east) + ", " + Numbers.brief(north)
                    + ", which is far from where " + crs + " is used" + (lookLikeDegrees ? ", and looks like degrees"
                            : "") + ". Give " + setting + " the system that they are written in.");
        }
    }

    /** Along the two inputs of the map, a length in their units. Degrees of longitude are those at a latitude. */
    public double[] measure(Length length, double latitude, String what) {
        boolean areDegrees = system() != null && system().isGeographic();
        if (length.unit() == LengthUnit.NONE || areDegrees && length.unit() == LengthUnit.DEG) {
            return new double[] {length.size(), length.size()};
        }
        if (system() == null || !system().isDefined() && !areDegrees) {
            throw new InputException(what + " is " + length + ", and the unit of " + String.join(" and ", names())
                    + " is not known. Give it with no unit, or name their system with " + Remedy.CRS + ".");
        }
        double size = length.metres() / (areDegrees ? new Length(1, LengthUnit.DEG).metres() : system()
                .metresPerUnit());
        return new double[] {areDegrees ? size / Math.cos(Math.toRadians(latitude)) : size, size};
    }

    /** Longitudes and latitudes that name none are on WGS 84. Null if it is not known. */
    public Crs system() {
        return crs == null && space.isGeographic() ? Crs.WGS84 : crs;
    }

    /** The names of the two inputs of the map, east first; fewer if there are no two. */
    public List<String> names() {
        return Arrays.stream(space.shownInputs()).filter(d -> d >= 0).mapToObj(space.names()::get).toList();
    }

    /** With the same further inputs, and those of the map as another system has them. */
    public MapPlane in(Crs other, String what) {
        if (system() == null || names().size() < 2) {
            throw new InputException(what + " is in " + other
                    + ", and the reference system of the readings is not known. Name it with " + Remedy.CRS + ".");
        }
        return system().isSameAs(other) ? new MapPlane(space, other) : with(other, other.isGeographic()
                ? List.of("lon", "lat") : List.of("x", "y"));
    }

    private MapPlane with(Crs other, List<String> names) {
        List<Axis> axes = new ArrayList<>(space.axes());
        axes.set(space.shownInputs()[0], new Axis(names.get(0), other.isGeographic() ? Axis.Kind.LONGITUDE
                : Axis.Kind.PLAIN));
        axes.set(space.shownInputs()[1], new Axis(names.get(1), other.isGeographic() ? Axis.Kind.LATITUDE
                : Axis.Kind.PLAIN));
        return new MapPlane(new Space(axes), other);
    }

    public Reprojection to(MapPlane other, String what) {
        // Degrees that name no datum are on that of the other.
        boolean isAssumed = (crs == null || other.crs == null) && space.isGeographic() && other.space.isGeographic();
        return isAssumed ? Reprojection.NONE : Reprojection.between(system(), other.system(), what);
    }

    /** Some of its points in another plane, with NaN for those that have no place there. */
    public Points moved(Points points, MapPlane other, String what) {
        return to(other, what).apply(points, space.shownInputs());
    }

    /** The box in this plane that holds the extent of some readings. */
    public Box cover(Dataset data) {
        Reprojection reprojection = data.plane().to(this, "the readings");
        if (reprojection == Reprojection.NONE) {
            return data.extent();
        }
        int[] shown = space.shownInputs();
        Box domain = data.extent();
        Points moved = reprojection.apply(Points.lattice(IntStream.range(0, space.dimension()).mapToObj(d ->
                Vectors.of(d == shown[0] || d == shown[1] ? STEPS + 1 : 2,
                i -> domain.tick(d, i, d == shown[0] || d == shown[1] ? STEPS : 1))).toArray(double[][]::new)), shown);
        int[] placed = IntStream.range(0, moved.size()).filter(i -> !Double.isNaN(moved.get(i, shown[0]))).toArray();
        if (placed.length == 0) {
            throw new InputException("The readings, in " + data.plane().system() + ", lie beyond the reach of " + crs
                    + ". Check both systems.");
        }
        double[] east = moved.axes()[shown[0]];
        double period = reprojection.period();
        // A cylinder is unrolled past its seam, so that a map across the date line stays in one piece.
        double[] past = Arrays.stream(placed).mapToDouble(i -> east[i]).sorted().toArray();
        IntStream.range(1, past.length).filter(i -> past[i] - past[i - 1] > period / 2).findFirst()
                .ifPresent(gap -> Arrays.setAll(east, i -> east[i] + (east[i] < past[gap] ? period : 0)));
        return space.withPole(space.bounds(moved.select(placed)));
    }

    /**
     * The columns in which a file has this plane, if it says that they are coordinates or has them under other names.
     */
    Optional<Georeference> placing(DataFile file) {
        if (names().size() < 2) {
            return Optional.empty();
        }
        List<String> own = names().stream().flatMap(name -> file.find(name).stream()).map(Column::name).toList();
        if (own.size() == 2) {
            return file.georeferences().stream().filter(plane -> plane.names().equals(own)).findFirst()
                    .or(() -> file.epsg().stream()
                    .mapToObj(code -> new Georeference(own.get(0), own.get(1), Crs.of(code, space.isGeographic())))
                    .findFirst());
        }
        List<String> angles = Stream.of(CoordinateName.LONGITUDE, CoordinateName.LATITUDE).flatMap(kind ->
                file.columns().stream().map(Column::name).filter(kind::matches).limit(1)).toList();
        return file.georeferences().stream().filter(plane -> plane.crs() != null).findFirst()
                .or(() -> Optional.of(angles).filter(both -> both.size() == 2)
                .map(both -> new Georeference(both.get(0), both.get(1), space.isGeographic() ? null : Crs.WGS84)));
    }

    /**
     * The plane in which a file's rows lie. One that names no system, or the only one that is named, is taken for this.
     */
    MapPlane of(DataFile file) {
        Crs own = placing(file).map(Georeference::crs).orElse(null);
        boolean isAlike = crs == null && own != null && (own.isGeographic() == space.isGeographic()
                || !space.isGeographic() && names().stream().allMatch(name -> file.find(name).isPresent()));
        return own == null ? this : isAlike ? new MapPlane(space, own) : in(own, file.path().toString());
    }

    /** A file under the names of these inputs, with its coordinates changed by a reprojection. */
    DataFile view(DataFile file, Optional<Georeference> own, Reprojection reprojection) {
        DataFile seen = own.map(plane -> AlignedFile.reprojected(file, plane, names(), reprojection)).orElse(file);
        for (Axis axis : space.axes()) {
            if (axis.kind() != Axis.Kind.DATE && seen.find(axis.name()).filter(column -> column.unit()
                    .equals(TimeColumns.STAMPS)).isPresent()) {
                seen = AlignedFile.inNanoseconds(seen, axis.name());
            }
        }
        return seen;
    }
}
