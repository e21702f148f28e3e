package org.fieldfuse.io.internal.crs;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.GeocentricConverter;

/** Takes longitudes and latitudes between a datum and WGS 84. As PROJ does, it takes the best shift for each place. */
final class DatumShift {
    /** In metres: how far a datum on GRS 80 that has no shift of its own may lie from WGS 84. */
    private static final double MODERN = 3;
    private static final GeocentricConverter WGS84 = new GeocentricConverter(Ellipsoid.WGS84);

    private final GeocentricConverter own;
    private final List<Helmert> shifts;

    /** For a defined system whose shift is known. One that is not EPSG's is taken to be exact. */
    DatumShift(Crs crs) {
        ProjString earth = crs.definition().geographic();
        own = new GeocentricConverter(new Ellipsoid("", earth.get("a"), earth.get("a") * (earth.get("rf") == 0 ? 1
                : 1 - 1 / earth.get("rf")), 0, ""));
        Optional<Crs> base = EpsgRegistry.baseOf(crs);
        boolean isGuessed = base.filter(known -> known != Crs.WGS84).isPresent() || base.isPresent() && crs.epsg() == 0;
        shifts = base.filter(known -> known != Crs.WGS84).map(EpsgRegistry::shifts).filter(all -> !all.isEmpty())
                .orElse(List.of(Helmert.everywhere(earth.shift(), isGuessed ? MODERN : 0)));
    }

    /** In degrees east of Greenwich. */
    ProjCoordinate toWgs84(ProjCoordinate place) {
        return geodetic(WGS84, best(place).apply(geocentric(own, place), 1));
    }

    ProjCoordinate fromWgs84(ProjCoordinate place) {
        return geodetic(own, best(place).apply(geocentric(WGS84, place), -1));
    }

    /**
     * In metres: what EPSG states for the shift of a place, and how far from it the others are that hold there. Where
     * none holds, all count, and so does no shift at all.
     */
    double accuracy(ProjCoordinate place) {
        Helmert best = best(place);
        ProjCoordinate given = geocentric(own, place);
        ProjCoordinate moved = best.apply(given, 1);
        Stream<ProjCoordinate> others = outside(best, place) > 0 ? Stream.concat(Stream.of(geocentric(WGS84, place)),
                shifts.stream().map(other -> other.apply(given, 1))) : shifts.stream().filter(other -> outside(other,
                        place) == 0).map(other -> other.apply(given, 1));
        return best.accuracy() + others
                .mapToDouble(other -> Math.hypot(Math.hypot(other.x - moved.x, other.y - moved.y), other.z - moved.z))
                .max().orElse(0);
    }

    private Helmert best(ProjCoordinate place) {
        Helmert best = shifts.get(0);
        double least = outside(best, place);
        for (Helmert other : shifts.subList(1, shifts.size())) {
            double away = outside(other, place);
            if (away < least || away == 0 && other.accuracy() < best.accuracy()) {
                best = other;
                least = away;
            }
        }
        return best;
    }

    private static double outside(Helmert shift, ProjCoordinate place) {
        return Helmert.outside(shift.area(), place.x, place.y);
    }

    private static ProjCoordinate geocentric(GeocentricConverter earth, ProjCoordinate degrees) {
        ProjCoordinate place = new ProjCoordinate(Math.toRadians(degrees.x), Math.toRadians(degrees.y), 0);
        earth.convertGeodeticToGeocentric(place);
        return place;
    }

    private static ProjCoordinate geodetic(GeocentricConverter earth, ProjCoordinate place) {
        earth.convertGeocentricToGeodetic(place);
        return new ProjCoordinate(Math.toDegrees(place.x), Math.toDegrees(place.y));
    }
}
