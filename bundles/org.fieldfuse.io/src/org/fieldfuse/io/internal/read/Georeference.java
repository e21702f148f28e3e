package org.fieldfuse.io.internal.read;

import java.util.List;

import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.crs.Crs;

/**
 * Two columns that place a file's rows on the map, and their reference system.
 *
 * @param crs null if the file names none
 */
public record Georeference(String east, String north, Crs crs) {

    /** Named for what their system measures. */
    static Georeference of(Crs crs) {
        return crs != null && crs.isGeographic() ? new Georeference("lon", "lat", crs) : new Georeference("x", "y",
                crs);
    }

    public List<String> names() {
        return List.of(east, north);
    }

    List<Column> columns() {
        boolean areDegrees = crs != null && crs.isGeographic();
        return List.of(new Column(east, Column.Type.NUMBER, areDegrees ? "degrees_east" : ""), new Column(north,
                Column.Type.NUMBER, areDegrees ? "degrees_north" : ""));
    }
}
