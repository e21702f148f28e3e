package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.solver.internal.geometry.Space;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;

/** GeoJSON (RFC 7946), with the member "crs" of its earlier version. Several documents may follow each other. */
final class GeoJson implements Features {
    private final GeometryFactory factory = new GeometryFactory();
    private final List<Feature> features = new ArrayList<>();
    private final Path file;
    private Crs stated;

    GeoJson(Path file) throws IOException {
        this.file = file;
        FileErrors.requireSmall(file);
        try (JsonReader in = new JsonReader(TextInput.characters(file, ReadOptions.NONE, false, Integer.MAX_VALUE))) {
            in.setStrictness(Strictness.LENIENT);
            while (in.peek() != JsonToken.END_DOCUMENT) {
                readDocument(in);
            }
        }
    }

    /** A collection's features are taken one by one, since their trees take many times the memory. */
    private void readDocument(JsonReader in) throws IOException {
        JsonObject rest = new JsonObject();
        if (in.peek() != JsonToken.BEGIN_OBJECT) {
            throw notGeoJson();
        }
        in.beginObject();
        while (in.hasNext()) {
            String name = in.nextName();
            if (name.equals("features")) {
                in.beginArray();
                while (in.hasNext()) {
                    add(JsonParser.parseReader(in).getAsJsonObject());
                }
                in.endArray();
            } else {
                rest.add(name, JsonParser.parseReader(in));
            }
        }
        in.endObject();
        if (rest.get("crs") instanceof JsonObject crs && crs.get("properties") instanceof JsonObject named
                && (named.has("name") || named.has("code"))) {
            stated = system(named.get(named.has("name") ? "name" : "code").getAsString());
        }
        if (!type(rest).equals("FeatureCollection")) {
            add(rest);
        }
    }

    /** One that is not understood matters only if something has to be reprojected. */
    private static Crs system(String name) {
        try {
            return Crs.parse(name);
        } catch (InputException unknown) {
            return new Crs(0, name, false, "", "");
        }
    }

    private InputException notGeoJson() {
        return new InputException(file
                + " is JSON, but not GeoJSON. Convert it, as with ogr2ogr or jq, to GeoJSON or CSV.");
    }

    private String type(JsonObject object) {
        if (object.get("type") instanceof JsonPrimitive type) {
            return type.getAsString();
        }
        throw notGeoJson();
    }

    private void add(JsonObject object) {
        Map<String, String> attributes = new LinkedHashMap<>();
        if (object.get("properties") instanceof JsonObject properties) {
            properties.asMap().forEach((name, value) -> attributes.put(name, value.isJsonPrimitive()
                    ? value.getAsString() : ""));
        }
        features.add(new Feature(geometry(type(object).equals("Feature") ? object.get("geometry") : object),
                attributes));
    }

    private Geometry geometry(JsonElement element) {
        if (!(element instanceof JsonObject object)) {
            return null;
        }
        JsonElement places = object.get("coordinates");
        return switch (type(object)) {
            case "Point" -> places.getAsJsonArray().isEmpty() ? null : factory.createPoint(place(places));
            case "MultiPoint" -> factory.createMultiPointFromCoords(line(places));
            case "LineString" -> factory.createLineString(line(places));
            case "MultiLineString" -> factory.buildGeometry(each(places).map(this::line)
                    .map(factory::createLineString).toList());
            case "Polygon" -> polygon(places);
            case "MultiPolygon" -> factory.buildGeometry(each(places).map(this::polygon).toList());
            case "GeometryCollection" -> factory.buildGeometry(each(object.get("geometries")).map(this::geometry)
                    .toList());
            default -> throw notGeoJson();
        };
    }

    private static Stream<JsonElement> each(JsonElement array) {
        return array.getAsJsonArray().asList().stream();
    }

    private Coordinate place(JsonElement numbers) {
        double[] place = each(numbers).limit(3).mapToDouble(number -> number.isJsonNull() ? Double.NaN
                : number.getAsDouble()).toArray();
        return new Coordinate(place[0], place[1], place.length > 2 ? place[2] : Double.NaN);
    }

    private Coordinate[] line(JsonElement places) {
        return each(places).map(this::place).toArray(Coordinate[]::new);
    }

    private Geometry polygon(JsonElement outlines) {
        List<LinearRing> rings = each(outlines).map(this::line).map(Mask::ring).toList();
        return rings.isEmpty() ? factory.createPolygon() : factory.createPolygon(rings.get(0), rings.stream().skip(1)
                .toArray(LinearRing[]::new));
    }

    boolean statesCrs() {
        return stated != null;
    }

    /** The standard says WGS 84, but files in other coordinates often say nothing either. */
    @Override
    public Crs crs() {
        return stated != null ? stated : features.stream().map(Feature::geometry).filter(Objects::nonNull)
                .map(Geometry::getEnvelopeInternal)
                .allMatch(box -> box.isNull() || new Envelope(-Space.FULL_CIRCLE, Space.FULL_CIRCLE, -Space.POLE,
                Space.POLE).contains(box)) ? Crs.WGS84 : null;
    }

    @Override
    public void visit(Predicate<Feature> visitor) {
        int next = 0;
        while (next < features.size() && visitor.test(features.get(next))) {
            next++;
        }
    }
}
