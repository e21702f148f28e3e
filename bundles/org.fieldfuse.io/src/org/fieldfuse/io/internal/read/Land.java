package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.score.Folds;

/** The Earth's land at a scale of 1 to 50 million, from Natural Earth. It is good to a few kilometres. */
public final class Land {
    private static final double HALF_CIRCLE = Space.FULL_CIRCLE / 2;
    /** In degrees, and more than the longest stretch of coast between two points. */
    private static final double MARGIN = 4;
    private static final Lazy<Land> EARTH = new Lazy<>(Land::new);

    private final List<Ring> rings = new ArrayList<>();
    private final Mask mask;

    /**
     * The outline of some land, or of a lake in it. Its longitudes run on across the date line, past ±180.
     *
     * @param coast how many of its first points are coast; any more close it around the South Pole
     */
    public record Ring(Points points, int coast, Box bounds) {
        /** Shifted east, drawn into a box, and with no two points in a row nearer than the resolution. */
        private Ring simplified(double shift, Box box, double resolution) {
            List<double[]> kept = new ArrayList<>();
            int keptCoast = 0;
            for (int i = 0; i < points.size(); i++) {
                double x = Math.max(box.lower()[0], Math.min(box.upper()[0], points.get(i, 0) + shift));
                double y = Math.max(box.lower()[1], Math.min(box.upper()[1], points.get(i, 1)));
                double[] last = i == 0 ? null : kept.get(kept.size() - 1);
                if (last == null || i >= coast - 1 || Math.abs(x - last[0]) + Math.abs(y - last[1]) > resolution) {
                    kept.add(new double[] {x, y});
                    keptCoast += i < coast ? 1 : 0;
                }
            }
            return new Ring(Points.of(2, kept), keptCoast, box);
        }
    }

    /** The file is TopoJSON in which each ring is one arc: whole steps from point to point, and a scale for them. */
    private Land() {
        JsonObject topology;
        try (Reader in = new InputStreamReader(new GZIPInputStream(Land.class.getResourceAsStream("land-50m.json.gz")),
                StandardCharsets.UTF_8)) {
            topology = JsonParser.parseReader(in).getAsJsonObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Gson gson = new Gson();
        int[][][] arcs = gson.fromJson(topology.get("arcs"), int[][][].class);
        double[] scale = gson.fromJson(topology.getAsJsonObject("transform").get("scale"), double[].class);
        double[] origin = gson.fromJson(topology.getAsJsonObject("transform").get("translate"), double[].class);
        List<List<double[][]>> polygons = new ArrayList<>();
        for (int[][] polygon : gson.fromJson(topology.getAsJsonObject("objects").getAsJsonObject("land")
                .getAsJsonArray("geometries").get(0).getAsJsonObject().get("arcs"), int[][][].class)) {
            // A ring that only circles the pole is no coast.
            List<Ring> parts = Arrays.stream(polygon).map(ring -> ring(ring, arcs, scale, origin))
                    .filter(ring -> ring.bounds().upper()[1] > 1 - Space.POLE).toList();
            rings.addAll(parts);
            polygons.add(parts.stream().map(ring -> ring.points().axes()).toList());
        }
        mask = Mask.of(polygons);
    }

    /** The outlines that show in a window of longitude and latitude, where a pixel is so many degrees. */
    public static List<Ring> within(Box window, double resolution) {
        Box around = new Box(Vectors.of(2, d -> window.lower()[d] - MARGIN),
                Vectors.of(2, d -> window.upper()[d] + MARGIN));
        return EARTH.get().rings.stream().flatMap(ring -> IntStream.rangeClosed(-1, 2)
                .mapToDouble(turn -> turn * Space.FULL_CIRCLE).filter(shift -> ring.bounds()
                        .with(0, ring.bounds().lower()[0] + shift, ring.bounds().upper()[0] + shift).touches(window))
                .mapToObj(shift -> ring.simplified(shift, around, resolution)))
                .filter(ring -> ring.coast() > 3).toList();
    }

    /** The points that are on land, or those that are not. */
    public static int[] select(Points points, Space space, boolean onLand) {
        int[] land = EARTH.get().mask.inside(points, space);
        return onLand ? land : Folds.rest(land, points.size());
    }

    private static Ring ring(int[] numbers, int[][][] arcs, double[] scale, double[] origin) {
        List<double[]> points = new ArrayList<>();
        for (int number : numbers) {
            List<double[]> arc = new ArrayList<>();
            int[] at = new int[2];
            for (int[] step : arcs[number < 0 ? ~number : number]) {
                Arrays.setAll(at, d -> at[d] + step[d]);
                arc.add(number < 0 ? 0 : arc.size(), Vectors.of(2, d -> origin[d] + scale[d] * at[d]));
            }
            points.addAll(arc);
        }
        for (int i = 1; i < points.size(); i++) {
            points.get(i)[0] -= Space.FULL_CIRCLE
                    * Math.rint((points.get(i)[0] - points.get(i - 1)[0]) / Space.FULL_CIRCLE);
        }
        int coast = points.size();
        double first = points.get(0)[0];
        double last = points.get(coast - 1)[0];
        if (Math.abs(last - first) > HALF_CIRCLE) {
            Stream.of(last, first).forEach(lon -> points.add(new double[] {lon, -Space.POLE}));
        }
        // Holes must lie in the same turn of longitude as their polygon, so every ring is centred on the usual one.
        double turn = Space.FULL_CIRCLE * Math.rint(Points.of(2, points).bounds().centre()[0] / Space.FULL_CIRCLE);
        points.forEach(point -> point[0] -= turn);
        Points all = Points.of(2, points);
        return new Ring(all, coast, all.bounds());
    }
}
