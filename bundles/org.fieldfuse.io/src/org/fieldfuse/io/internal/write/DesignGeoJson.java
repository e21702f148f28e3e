package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import com.google.gson.stream.JsonWriter;
import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** Writes areas as polygons, and their support sets as points, over longitude and latitude or the first two inputs. */
public final class DesignGeoJson {
    private final JsonWriter json;
    private final int x;
    private final int y;

    private DesignGeoJson(JsonWriter json, Space space) {
        this.json = json;
        x = space.isGeographic() ? space.longitude() : 0;
        y = space.isGeographic() ? space.latitude() : 1;
    }

    /** An {@code epsg} other than 0 is named in the file, in the way that GDAL reads. */
    public static void write(Space space, Partition partition, List<Points> supports, int epsg, Path file) {
        if (space.dimension() < 2) {
            throw new InputException("GeoJSON needs two inputs, and there is one.");
        }
        AtomicFile.write(file, path -> {
            try (JsonWriter json = new JsonWriter(Files.newBufferedWriter(path))) {
                json.beginObject().name("type").value("FeatureCollection");
                if (epsg != 0 && !space.isGeographic()) {
                    json.name("crs").beginObject().name("type").value("name").name("properties").beginObject()
                            .name("name").value("urn:ogc:def:crs:EPSG::" + epsg).endObject().endObject();
                }
                json.name("features").beginArray();
                DesignGeoJson writer = new DesignGeoJson(json, space);
                for (int area = 0; area < partition.size(); area++) {
                    writer.area(area, partition.area(area));
                    writer.support(area, supports.get(area));
                }
                json.endArray().endObject();
            }
        });
    }

    private void area(int index, Box box) throws IOException {
        begin("area", index, "Polygon");
        json.beginArray();
        for (int corner : new int[] {0, 1, 3, 2, 0}) {
            position((corner % 2 == 0 ? box.lower() : box.upper())[x], (corner < 2 ? box.lower() : box.upper())[y]);
        }
        json.endArray().endArray().endObject().endObject();
    }

    private void support(int index, Points points) throws IOException {
        begin("support", index, "MultiPoint");
        for (int i = 0; i < points.size(); i++) {
            position(points.get(i, x), points.get(i, y));
        }
        json.endArray().endObject().endObject();
    }

    private void begin(String kind, int area, String geometry) throws IOException {
        json.beginObject().name("type").value("Feature");
        json.name("properties").beginObject().name("kind").value(kind).name("area").value(area).endObject();
        json.name("geometry").beginObject().name("type").value(geometry).name("coordinates").beginArray();
    }

    private void position(double first, double second) throws IOException {
        json.beginArray().value(first).value(second).endArray();
    }
}
