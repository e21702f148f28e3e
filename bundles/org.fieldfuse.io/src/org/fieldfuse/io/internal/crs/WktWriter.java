package org.fieldfuse.io.internal.crs;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a system as well-known text of version 1, which every GIS reads. */
public final class WktWriter {
    private WktWriter() {
    }

    /** Nothing for a code that is newer than the registry, or a PROJ string of an unusual projection. */
    public static Optional<String> write(Crs crs) {
        if (!crs.isDefined()) {
            return Optional.of(crs.wkt()).filter(text -> !text.isEmpty());
        }
        ProjString system = crs.definition();
        String earth = geographic(system.geographic(), EpsgRegistry.baseOf(crs));
        if (system.isGeographic()) {
            return Optional.of(earth);
        }
        Optional<Projection> known = system.isAsSphere() ? Optional.of(Projection.MERCATOR_1SP) : Projection.of(system);
        return known.map(projection -> "PROJCS[" + quoted(crs.name().isEmpty() ? "unnamed" : crs.name()) + "," + earth
                + ",PROJECTION[" + quoted(projection.wkt) + "],"
                + projection.terms.stream().map(term -> "PARAMETER[" + quoted(term.wkt()) + ","
                + ProjString.plain(term.of(system)) + "],").collect(Collectors.joining())
                + "UNIT[" + quoted(system.metresPerUnit() == 1 ? "metre" : "unit") + ","
                + ProjString.plain(system.metresPerUnit()) + "]"
                + (system.isAsSphere() ? ",EXTENSION[\"PROJ4\"," + quoted(crs.proj()) + "]" : "")
                + authority(crs.epsg()) + "]").or(() -> EpsgRegistry.wkt(crs.epsg()));
    }

    private static String geographic(ProjString earth, Optional<Crs> base) {
        String name = base.map(Crs::name).orElse("unnamed");
        // Datums are renamed from time to time, and a GIS that does not know the name would not shift it.
        boolean hasShift = !earth.shift().isEmpty() && (base.isEmpty() || !earth.shift().equals(ProjString.NO_SHIFT));
        return "GEOGCS[" + quoted(name) + ",DATUM[" + quoted(base.equals(Optional.of(Crs.WGS84)) ? "WGS_1984"
                : base.flatMap(EpsgRegistry::datumName).orElse("unknown"))
                + ",SPHEROID[\"unnamed\"," + ProjString.plain(earth.get("a")) + ","
                + ProjString.plain(earth.get("rf")) + "]"
                + (hasShift ? Stream.concat(earth.shift().stream(), Stream.generate(() -> 0.0)).limit(7)
                .map(ProjString::plain).collect(Collectors.joining(",", ",TOWGS84[", "]")) : "")
                + "],PRIMEM[" + quoted(earth.get("pm") == 0 ? "Greenwich" : "unnamed") + ","
                + ProjString.plain(earth.get("pm")) + "],UNIT[\"degree\",0.0174532925199433]"
                + authority(base.map(Crs::epsg).orElse(0)) + "]";
    }

    private static String authority(int code) {
        return code == 0 ? "" : ",AUTHORITY[\"EPSG\",\"" + code + "\"]";
    }

    private static String quoted(String text) {
        return '"' + text.replace('"', '\'') + '"';
    }
}
