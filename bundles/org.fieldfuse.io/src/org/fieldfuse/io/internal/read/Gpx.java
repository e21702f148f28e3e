package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

import org.fieldfuse.io.internal.crs.Crs;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The waypoints, route points and track points of a GPX file, with all that is written inside each, extensions too. */
record Gpx(Path file) implements Features {
    private static final Set<String> POINTS = Set.of("wpt", "rtept", "trkpt");
    private static final GeometryFactory FACTORY = new GeometryFactory();

    @Override
    public Crs crs() {
        return Crs.WGS84;
    }

    @Override
    public void visit(Predicate<Feature> visitor) throws IOException {
        try (Xml xml = new Xml(TextInput.bytes(file))) {
            int tracks = 0;
            while (xml.next()) {
                tracks += xml.opens("trk") ? 1 : 0;
                if (xml.isOpening() && POINTS.contains(xml.name()) && !visitor.test(point(xml, tracks))) {
                    return;
                }
            }
        }
    }

    private static Feature point(Xml xml, int track) throws IOException {
        String kind = xml.name();
        Geometry place = FACTORY.createPoint(new Coordinate(Double.parseDouble(xml.attribute("lon")),
                Double.parseDouble(xml.attribute("lat"))));
        Map<String, String> attributes = new LinkedHashMap<>();
        xml.next();
        while (!xml.closes(kind)) {
            if (xml.isOpening()) {
                String name = xml.name();
                Optional.of(xml.text().strip()).filter(text -> !text.isEmpty()).ifPresent(text -> attributes.put(name,
                text));
            } else {
                xml.next();
            }
        }
        if (kind.equals("trkpt")) {
            attributes.putIfAbsent("track", String.valueOf(track));
        }
        return new Feature(place, attributes);
    }
}
