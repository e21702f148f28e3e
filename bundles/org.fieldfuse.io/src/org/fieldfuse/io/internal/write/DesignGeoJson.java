package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

import com.google.gson.stream.JsonWriter;

/** Writes areas as polygons, and their support sets as points, in the plane of the map. */
public final class DesignGeoJson {
    public static final OutputKind KIND = new OutputKind("a design",
            "\\A[^\\n]{40,200}\"properties\":\\{\"kind\":\"area\",\"area\":0}");

    private final JsonWriter json;
    private final int x;
    private final int y;
    private final Reprojection reprojection;

    private DesignGeoJson(JsonWriter json, Space space, Reprojection reprojection) {
        this.json = json;
        this.reprojection = reprojection;
        x = space.shownInputs()[0];
        y = space.shownInputs()[1];
    }

    /** The file names the system's code as GDAL reads it. One with no code is reprojected to WGS 84. It may be null. */
    public static void write(Space space, Partition partition, List<Points> supports, Crs crs, Path file) {
        int epsg = crs == null || crs.equals(Crs.WGS84) ? 0 : crs.epsg();
        Reprojection reprojection = Reprojection.between(epsg == 0 ? crs : null, Crs.WGS84, "the design");
        if (space.dimension() < 2) {
            throw new InputException("GeoJSON needs two inputs, and there is one.");
        }
        KIND.write(file, path -> {
            try (JsonWriter json = new JsonWriter(Files.newBufferedWriter(path))) {
                json.beginObject().name("type").value("FeatureCollection");
                if (epsg != 0) {
                    json.name("crs").beginObject().name("type").value("name").name("properties").beginObject()
                            .name("name").value("urn:ogc:def:crs:EPSG::" + epsg).endObject().endObject();
                }
                json.name("features").beginArray();
                DesignGeoJson writer = new DesignGeoJson(json, space, reprojection);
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
        double[] place = {first, second};
        reprojection.apply(place, 0, 1);
        json.beginArray().value(place[0]).value(place[1]).endArray();
    }
}
