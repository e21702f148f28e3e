package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Space;

import com.google.gson.Gson;
import com.google.gson.stream.JsonWriter;
import de.siegmar.fastcsv.writer.CsvWriter;

/**
 * Writes routes in the format that a file's name ends in. A vehicle's formats hold one route, so each agent gets a
 * file.
 */
public final class RouteFile {
    public static final List<String> EXTENSIONS = List.of(".csv", ".geojson", ".gpx", ".plan", ".waypoints");

    private static final String KIND = "a file of routes";
    private static final Map<String, String> SIGNATURES = Map.of(
            ".geojson", "\\A[^\\n]{40,60}\"Feature\",\"properties\":\\{\"agent\":\"[^\"]*\"},\"geometry\"",
            ".gpx", "<gpx version=\"1.1\" creator=\"FieldFuse\" ",
            ".plan", "\\A[^\\n]*\\n  \"fileType\".{20,40}\"groundStation\": \"FieldFuse\"",
            ".waypoints", "\\AQGC WPL 110\\n0\\t1\\t0\\t16(\\t0){4}(\\t-?\\d+\\.\\d{8}){2}\\t0\\.000\\t1\\n");

    private final Path path;
    private final String extension;

    public RouteFile(Path path) {
        this.path = path;
        extension = EXTENSIONS.stream().filter(path.toString().toLowerCase(Locale.ROOT)::endsWith).findFirst()
                .orElseThrow(
                () -> new InputException("The name of a file of routes must end in " + String.join(", ", EXTENSIONS)
                + ", and " + path + " does not."));
    }

    /** Fails, before any work is done, unless the routes of these agents may be written. */
    public void require(Collection<String> agents, Space space, OutputGuard guard) {
        String header = new String(String.join(",", header(space)).getBytes(StandardCharsets.UTF_8),
                StandardCharsets.ISO_8859_1);
        guard.require(files(agents), new OutputKind(KIND, SIGNATURES.getOrDefault(extension,
                "\\A" + Pattern.quote(header) + "\\n0,")));
    }

    /** Fails if such routes do not suit the format. */
    public void check(RouteSet set) {
        if (isForVehicle() || extension.equals(".gpx")) {
            set.onEarth("A " + extension + " file");
        }
        if (isForVehicle() && !Double.isFinite(set.altitude())) {
            throw new InputException("A " + extension + " file needs the height above the start, in metres. Give "
                    + Remedy.ALTITUDE + "; 0 for a vehicle on the ground.");
        }
    }

    private List<Path> files(Collection<String> agents) {
        String name = path.getFileName().toString();
        return !isForVehicle() || agents.size() == 1 ? List.of(path) : agents.stream()
                .map(agent -> path.resolveSibling(name.substring(0, name.length() - extension.length()) + "-"
                        + URLEncoder.encode(agent, StandardCharsets.UTF_8).replace("*", "%2A") + extension)).toList();
    }

    /** Returns the files that were written. */
    public List<Path> write(RouteSet set) {
        check(set);
        List<Path> files = files(set.routes().keySet());
        List<List<double[]>> flights = isForVehicle() ? List.copyOf(set.onEarth(extension).values()) : List.of();
        for (int i = 0; i < files.size(); i++) {
            int index = i;
            new OutputKind(KIND, OutputKind.UNSIGNED).write(files.get(i), file -> {
                try (Writer out = Files.newBufferedWriter(file)) {
                    switch (extension) {
                        case ".csv" -> csv(set, out);
                        case ".geojson" -> geoJson(set, new JsonWriter(out));
                        case ".gpx" -> gpx(set, out);
                        case ".plan" -> VehicleMission.writePlan(flights.get(index), set.altitude(),
                        new JsonWriter(out));
                        default -> VehicleMission.writeWaypoints(flights.get(index), set.altitude(), out);
                    }
                }
            });
        }
        return files;
    }

    private boolean isForVehicle() {
        return extension.equals(".plan") || extension.equals(".waypoints");
    }

    private static List<String> header(Space space) {
        return Stream.concat(Stream.of("agent"), space.names().stream()).map(Csv::text).toList();
    }

    private static void csv(RouteSet set, Writer out) throws IOException {
        CsvWriter csv = Csv.writer(out);
        csv.writeRecord(header(set.space()));
        set.routes().forEach((agent, route) -> Arrays.stream(route.rows()).forEach(point ->
                csv.writeRecord(Stream.concat(Stream.of(Csv.text(agent)),
                IntStream.range(0, point.length).mapToObj(d -> set.space().axes().get(d).kind() == Axis.Kind.DATE
                ? Dates.format(point[d]) : Numbers.exact(point[d]))).toList())));
        csv.close();
    }

    /** On WGS 84, as the format asks, if the system is known. */
    private static void geoJson(RouteSet set, JsonWriter json) throws IOException {
        json.beginObject().name("type").value("FeatureCollection").name("features").beginArray();
        for (Map.Entry<String, List<double[]>> route : (set.crs() == null && !set.space().isGeographic()
                ? set.inPlane() : set.onEarth("GeoJSON")).entrySet()) {
            boolean isStation = route.getValue().size() == 1;
            json.beginObject().name("type").value("Feature").name("properties").beginObject().name("agent")
                    .value(route.getKey()).endObject();
            List<List<double[]>> parts = set.crs() == null && !set.space().isGeographic() ? List.of(route.getValue())
                    : cutAtDateLine(route.getValue());
            json.name("geometry").beginObject().name("type").value(isStation ? "Point" : parts.size() > 1
                    ? "MultiLineString" : "LineString").name("coordinates");
            new Gson().toJson(new Gson().toJsonTree(isStation ? parts.get(0).get(0) : parts.size() > 1 ? parts
                    : parts.get(0)), json);
            json.endObject().endObject();
        }
        json.endArray().endObject().flush();
    }

    /** As RFC 7946 asks, so that no leg is drawn round the world. */
    private static List<List<double[]>> cutAtDateLine(List<double[]> route) {
        List<List<double[]>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        double[] last = route.get(0);
        for (double[] place : route) {
            if (Math.abs(place[0] - last[0]) > Space.FULL_CIRCLE / 2) {
                double edge = Math.copySign(Space.FULL_CIRCLE / 2, last[0]);
                double step = Math.IEEEremainder(place[0] - last[0], Space.FULL_CIRCLE);
                double lat = last[1] + (step == 0 ? 0 : (edge - last[0]) / step) * (place[1] - last[1]);
                parts.get(parts.size() - 1).add(new double[] {edge, lat});
                parts.add(new ArrayList<>(List.of(new double[] {-edge, lat})));
            }
            parts.get(parts.size() - 1).add(Arrays.copyOf(place, 2));
            last = place;
        }
        return parts;
    }

    /** The schema wants waypoints before routes, and no exponent in a number. */
    private static void gpx(RouteSet set, Writer out) throws IOException {
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.write("<gpx version=\"1.1\" creator=\"FieldFuse\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n");
        for (Map.Entry<String, List<double[]>> route : set.onEarth("GPX").entrySet().stream()
                .sorted(Comparator.comparing(each -> each.getValue().size() > 1)).toList()) {
            String name = "<name>" + route.getKey().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
                    + "</name>";
            List<String> places = route.getValue().stream().map(place -> String.format(Locale.ROOT,
                    "lat=\"%.9f\" lon=\"%.9f\"", place[1], place[0])).toList();
            out.write(places.size() == 1 ? "  <wpt " + places.get(0) + ">" + name + "</wpt>\n"
                    : places.stream().collect(Collectors.joining("/>\n    <rtept ", "  <rte>\n    " + name
                    + "\n    <rtept ", "/>\n  </rte>\n")));
        }
        out.write("</gpx>\n");
    }
}
