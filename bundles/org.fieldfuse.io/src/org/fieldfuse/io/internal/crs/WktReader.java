package org.fieldfuse.io.internal.crs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;

/** Reads well-known text: version 1 as the OGC and ESRI write it, and version 2. Proj4J reads none. */
final class WktReader {
    private static final String PROJECTED = "PROJCS|PROJCRS|PROJECTEDCRS";
    private static final String GEOGRAPHIC = "GEOGCS|(BASE)?GEO[GD]CRS|GEOGRAPHICCRS|GEODETICCRS";
    private static final String UNIT = "(LENGTH|ANGLE|SCALE)?UNIT";
    private static final int WEB_MERCATOR = 3857;

    private WktReader() {
    }

    static Crs read(String text) {
        WktNode root = WktNode.parse(text);
        WktNode system = root.find(PROJECTED + "|" + GEOGRAPHIC).orElse(root);
        boolean isGeographic = system.is(GEOGRAPHIC);
        int code = system.child("AUTHORITY|ID").filter(id -> id.name().equalsIgnoreCase("EPSG"))
                .map(id -> (int) id.number(1)).orElse(0);
        Optional<Crs> known = EpsgRegistry.find(code).filter(crs -> crs.isGeographic() == isGeographic);
        if (known.isPresent()) {
            return known.get();
        }
        Optional<Crs> own = system.is(PROJECTED) ? projected(root, system) : isGeographic
                && system.child("DERIVINGCONVERSION").isEmpty()
                ? earth(root, system).map(earth -> earth.unprojected(system.name())) : Optional.empty();
        return own.or(() -> EpsgRegistry.named(system.name())).map(crs -> code == 0 ? crs : new Crs(code,
                system.name(), isGeographic, crs.proj(), ""))
                .orElseGet(() -> new Crs(code, system.name(), isGeographic, "", text));
    }

    private static Optional<Earth> earth(WktNode root, WktNode geographic) {
        List<Double> shift = geographic.find("TOWGS84").map(node -> IntStream.range(0, node.values().size())
                .mapToObj(node::number).toList())
                .or(() -> root.find("ABRIDGEDTRANSFORMATION").map(WktReader::shift)).orElse(List.of());
        return geographic.find("SPHEROID|ELLIPSOID").map(shape -> Earth.of(shape.number(1) * factor(shape, 1),
                shape.number(2),
                geographic.child("PRIMEM").map(meridian -> degrees(meridian, Math.toRadians(1))).orElse(0.0), shift,
                geographic.child("DATUM|ENSEMBLE").map(WktNode::name).orElse(""), geographic.name()));
    }

    /** Version 2 gives the scale as a factor, and may turn the frame in place of the points. */
    private static List<Double> shift(WktNode transformation) {
        double turn = transformation.child("METHOD").filter(method -> method.name().contains("Frame")).isPresent()
                ? -1 : 1;
        double[] terms = transformation.all("PARAMETER").mapToDouble(term -> term.number(1)).toArray();
        return IntStream.range(0, terms.length).mapToObj(i -> i < 3 ? terms[i] : i < 6 ? turn * terms[i]
                : Numbers.round((terms[i] - 1) * 1e6, 8)).toList();
    }

    private static Optional<Crs> projected(WktNode root, WktNode system) {
        WktNode conversion = system.child("CONVERSION").orElse(system);
        String method = conversion.child("PROJECTION|METHOD").map(WktNode::name).orElse("");
        if (Projection.squeezed(method + system.name()).matches(".*(mercatorauxiliarysphere|pseudomercator).*")) {
            return EpsgRegistry.find(WEB_MERCATOR);
        }
        double metres = factor(system, system.child("AXIS").map(axis -> factor(axis, 1)).orElse(1.0));
        Optional<WktNode> base = system.child(GEOGRAPHIC);
        double radians = base.filter(node -> node.is("GEOGCS")).map(node -> factor(node, Math.toRadians(1)))
                .orElse(Math.toRadians(1));
        Map<String, Double> parameters = new TreeMap<>();
        for (WktNode parameter : conversion.all("PARAMETER").toList()) {
            Optional<String> role = Projection.role(parameter.name());
            // A parameter that is not understood would misplace every point.
            if (role.isEmpty() && parameter.number(1) != 0) {
                return Optional.empty();
            }
            role.ifPresent(key -> parameters.put(key, key.startsWith("l") ? degrees(parameter, radians)
                    : parameter.number(1) * factor(parameter, key.equals("k") ? 1 : metres)));
        }
        boolean isMirrored = system.all("AXIS").anyMatch(axis -> axis.values().contains("WEST") || axis.values()
                .contains("west"));
        return Projection.inWkt(method).filter(projection -> !isMirrored).flatMap(projection -> base.flatMap(node ->
                earth(root, node))
                .map(earth -> earth.projected(system.name(), projection, parameters, metres)));
    }

    private static double factor(WktNode node, double usual) {
        return node.child(UNIT).map(unit -> unit.number(1)).orElse(usual);
    }

    private static double degrees(WktNode angle, double usualRadians) {
        double degrees = Math.toDegrees(factor(angle, usualRadians));
        return angle.number(1) * (Math.abs(degrees - 1) < 1e-9 ? 1 : degrees);
    }
}
