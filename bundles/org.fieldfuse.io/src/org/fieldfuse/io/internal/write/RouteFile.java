package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Axis;

import com.google.gson.stream.JsonWriter;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;

/**
 * Writes routes in the format that a file's name ends in. A vehicle's formats hold one route, so each agent gets a
 * file.
 */
public final class RouteFile {
    public static final List<String> EXTENSIONS = List.of(".csv", ".geojson", ".gpx", ".plan", ".waypoints");

    private final Path path;
    private final String extension;

    public RouteFile(Path path) {
        this.path = path;
        extension = EXTENSIONS.stream().filter(path.toString().toLowerCase(Locale.ROOT)::endsWith).findFirst()
                .orElseThrow(
                () -> new InputException("The name of a file of routes must end in " + String.join(", ", EXTENSIONS)
                + ", and " + path + " does not."));
    }

    /** Fails if such routes could not be written, or would replace an input. Returns the files. */
    public List<Path> check(RouteSet set, List<Path> inputs) {
        if (isForVehicle() || extension.equals(".gpx")) {
            set.onEarth("A " + extension + " file");
        }
        if (isForVehicle() && !Double.isFinite(set.altitude())) {
            throw new InputException("A " + extension + " file needs the height above the start, in metres. Give "
                    + "--altitude; 0 for a vehicle on the ground.");
        }
        String name = path.getFileName().toString();
        List<Path> files = !isForVehicle() || set.routes().size() == 1 ? List.of(path) : set.routes().keySet().stream()
                .map(agent -> path.resolveSibling(name.substring(0, name.length() - extension.length()) + "-"
                        + URLEncoder.encode(agent, StandardCharsets.UTF_8).replace("*", "%2A") + extension)).toList();
        files.forEach(file -> AtomicFile.requireWritable(file, inputs));
        return files;
    }

    /** Returns the files that were written. */
    public List<Path> write(RouteSet set, List<Path> inputs) {
        List<Path> files = check(set, inputs);
        List<List<double[]>> flights = isForVehicle() ? List.copyOf(set.onEarth(extension).values()) : List.of();
        for (int i = 0; i < files.size(); i++) {
            int index = i;
            AtomicFile.write(files.get(i), file -> {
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

    private static void csv(RouteSet set, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(Stream.concat(Stream.of("agent"), set.space().names().stream()).toList());
        set.routes().forEach((agent, route) -> Arrays.stream(route.rows()).forEach(point ->
                csv.writeRecord(Stream.concat(Stream.of(agent),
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
            json.name("geometry").beginObject().name("type").value(isStation ? "Point" : "LineString")
                    .name("coordinates").beginArray();
            for (double[] place : route.getValue()) {
                if (isStation) {
                    json.value(place[0]).value(place[1]);
                } else {
                    json.beginArray().value(place[0]).value(place[1]).endArray();
                }
            }
            json.endArray().endObject().endObject();
        }
        json.endArray().endObject().flush();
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
