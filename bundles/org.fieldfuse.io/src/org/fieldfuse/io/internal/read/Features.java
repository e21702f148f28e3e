package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

import org.fieldfuse.io.internal.crs.Crs;
import org.locationtech.jts.geom.Geometry;

/** The shapes of a vector file, each with its attributes. They can be gone through more than once. */
interface Features {

    /** The geometry is null where the file has none. Attributes are text, with numbers in full. */
    record Feature(Geometry geometry, Map<String, String> attributes) {
    }

    /** Null if the file names none. */
    Crs crs();

    /** Passes them in order until the visitor returns false. */
    void visit(Predicate<Feature> visitor) throws IOException;

    /** Nothing for a file of another kind. */
    static Optional<Features> open(OfferedFile file, boolean wantsPolygons) throws IOException {
        String head = file.head();
        String text = head.replace("\0", "");
        return Optional.ofNullable(head.startsWith("\0\0'\n") ? new Shapefile(file.path(), file.options().encoding())
                : head.startsWith("SQLite format 3") ? new GeoPackage(file.path(), file.options().sheet(),
                wantsPolygons)
                : text.matches("(?s)\\W{0,3}\\s*(\\[\\s*)?\\{\\s*\".*") ? new GeoJson(file.path())
                : text.matches("(?s)\\W{0,3}\\s*<.*") && (text.contains("<gpx") || file.path().toString()
                .matches("(?i).*\\.gpx(\\.gz)?")) ? new Gpx(file.path()) : null);
    }
}
