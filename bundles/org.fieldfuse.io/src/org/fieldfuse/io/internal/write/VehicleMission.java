package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

import com.google.gson.stream.JsonWriter;

/**
 * One route as MAVLink waypoints, with heights above home. Places are a longitude and a latitude; the first is home.
 */
final class VehicleMission {
    private static final int WAYPOINT = 16;
    private static final int ABOVE_SEA = 0;
    private static final int ABOVE_HOME = 3;
    /**
     * In metres per second. QGroundControl needs them for its estimate of the time, and sends neither to the vehicle.
     */
    private static final int CRUISE_SPEED = 15;
    private static final int HOVER_SPEED = 5;

    private VehicleMission() {
    }

    static void writeWaypoints(List<double[]> route, double altitude, Writer out) throws IOException {
        out.write("QGC WPL 110\n");
        for (int row = 0; row <= route.size(); row++) {
            double[] place = route.get(Math.max(0, row - 1));
            out.write(String.format(Locale.ROOT, "%d\t%d\t%d\t%d\t0\t0\t0\t0\t%.8f\t%.8f\t%.3f\t1\n", row, row == 0
                    ? 1 : 0,
                    row == 0 ? ABOVE_SEA : ABOVE_HOME, WAYPOINT, place[1], place[0], row == 0 ? 0 : altitude));
        }
    }

    /** For a generic autopilot and vehicle. A yaw of null keeps the vehicle's own heading. */
    static void writePlan(List<double[]> route, double altitude, JsonWriter json) throws IOException {
        json.setIndent("  ");
        json.beginObject().name("fileType").value("Plan").name("version").value(1).name("groundStation")
                .value("FieldFuse");
        json.name("geoFence").beginObject().name("circles").beginArray().endArray().name("polygons").beginArray()
                .endArray().name("version").value(2).endObject();
        json.name("rallyPoints").beginObject().name("points").beginArray().endArray().name("version").value(2)
                .endObject();
        json.name("mission").beginObject().name("version").value(2).name("firmwareType").value(0).name("vehicleType")
                .value(0)
                .name("cruiseSpeed").value(CRUISE_SPEED).name("hoverSpeed").value(HOVER_SPEED);
        json.name("plannedHomePosition").beginArray().value(route.get(0)[1]).value(route.get(0)[0]).value(0).endArray();
        json.name("items").beginArray();
        for (int i = 0; i < route.size(); i++) {
            json.beginObject().name("type").value("SimpleItem").name("command").value(WAYPOINT).name("frame")
                    .value(ABOVE_HOME)
                    .name("autoContinue").value(true).name("doJumpId").value(i + 1);
            json.name("params").beginArray().value(0).value(0).value(0).nullValue().value(route.get(i)[1])
                    .value(route.get(i)[0]).value(altitude).endArray();
            json.name("Altitude").value(altitude).name("AltitudeMode").value(1).name("AMSLAltAboveTerrain")
                    .nullValue().endObject();
        }
        json.endArray().endObject().endObject().flush();
    }
}
