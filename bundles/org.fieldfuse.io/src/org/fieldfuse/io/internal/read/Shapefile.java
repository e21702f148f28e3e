package org.fieldfuse.io.internal.read;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** An ESRI shapefile, by its technical description of 1998, with its attributes from the dBASE table beside it. */
final class Shapefile implements Features {
    private static final int HEADER = 100;
    private static final int BOX = 4 * Double.BYTES;
    private static final int DESCRIPTOR = 32;
    private static final int NAME = 11;

    /** Where a table names its code page by a number, and those of the usual numbers that are not western. */
    private static final int LANGUAGE = 29;
    private static final Map<Integer, String> LANGUAGES = Map.ofEntries(Map.entry(0x01, "cp437"), Map.entry(0x02,
            "cp850"),
            Map.entry(0x13, "MS932"), Map.entry(0x26, "cp866"), Map.entry(0x4d, "GBK"), Map.entry(0x4e, "MS949"),
            Map.entry(0x4f, "MS950"), Map.entry(0x64, "cp852"), Map.entry(0x65, "cp866"), Map.entry(0xc8, "cp1250"),
            Map.entry(0xc9, "cp1251"), Map.entry(0xca, "cp1254"), Map.entry(0xcb, "cp1253"), Map.entry(0xcc, "cp1257"));
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final Path file;
    private final ByteBuffer shapes;
    /** Where each shape is. An editor may leave old ones behind, and put new ones at the end. */
    private final ByteBuffer index;
    private final ByteBuffer table;
    private final Charset charset;
    private final List<Field> fields = new ArrayList<>();

    private record Field(String name, char type, int from, int length) {
    }

    Shapefile(Path file, String encoding) throws IOException {
        this.file = file;
        if (file.toString().matches("(?i).*\\.shx")) {
            throw new InputException(file + " is the index of a shapefile. Give the .shp file.");
        }
        shapes = whole(file);
        Optional<Path> attributes = Sidecars.beside(file, ".dbf");
        table = attributes.isEmpty() ? null : whole(attributes.get()).order(ByteOrder.LITTLE_ENDIAN);
        index = Sidecars.beside(file, ".shx").isEmpty() ? null : whole(Sidecars.beside(file, ".shx").orElseThrow());
        charset = Charset.forName(Stream.concat(Stream.concat(Stream.ofNullable(encoding), Sidecars.beside(file, ".cpg")
                .map(Sidecars::text).map(Shapefile::codePage).stream()), Stream.ofNullable(table == null ? null
                        : LANGUAGES.get(Byte.toUnsignedInt(table.get(LANGUAGE))))).filter(name -> name.matches(
                                "\\w[\\w-]*") && Charset.isSupported(name)).findFirst().orElse("windows-1252"));
        for (int at = DESCRIPTOR, from = 1; table != null && table.get(at) != '\r'; at += DESCRIPTOR) {
            fields.add(new Field(text(at, NAME), (char) table.get(at + NAME), from, Byte.toUnsignedInt(table.get(at
                    + 16))));
            from += fields.get(fields.size() - 1).length();
        }
    }

    /** ESRI writes 65001, 88591, 1252, ANSI 1252 or a name. */
    private static String codePage(String text) {
        return text.strip().replaceFirst("(?i)^(ANSI|OEM|ISO) *(?=\\d+$)", "").replaceFirst("^65001$", "UTF-8")
                .replaceFirst("^8859-?", "ISO-8859-").replaceFirst("^(?=(93[26]|949|950)$)", "MS")
                .replaceFirst("^(?=\\d+$)", "cp");
    }

    private static ByteBuffer whole(Path file) throws IOException {
        FileErrors.requireSmall(file);
        return ByteBuffer.wrap(Files.readAllBytes(file));
    }

    private String text(int from, int length) {
        return new String(table.array(), from, length, charset).split("\0", -1)[0].strip();
    }

    @Override
    public Crs crs() {
        return Sidecars.crs(file).orElse(null);
    }

    @Override
    public void visit(Predicate<Feature> visitor) throws IOException {
        long end = 2L * shapes.getInt(24);
        if (end > shapes.limit()) {
            throw new EOFException();
        }
        for (int at = HEADER, number = 0; index == null ? at < end : HEADER + Long.BYTES * number < index.limit();
                number++) {
            at = index == null ? at : 2 * index.getInt(HEADER + Long.BYTES * number);
            ByteBuffer shape = shapes.slice(at + Long.BYTES, 2 * shapes.getInt(at + Integer.BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN);
            at += Long.BYTES + shape.limit();
            int row = table == null ? 0 : Short.toUnsignedInt(table.getShort(8)) + number
                    * Short.toUnsignedInt(table.getShort(10));
            boolean isDeleted = table != null && table.get(row) == '*';
            if (!isDeleted && !visitor.test(new Feature(geometry(shape), attributes(row)))) {
                return;
            }
        }
    }

    /** A missing number is written as stars, and a date as eight digits. */
    private Map<String, String> attributes(int row) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (Field field : fields) {
            String text = text(row + field.from(), field.length());
            attributes.put(field.name(), field.type() == 'D' ? text.replaceFirst("^0{8}$", "")
                    .replaceFirst("(\\d{4})(\\d\\d)", "$1-$2-") : text.startsWith("*") && field.type() != 'C' ? ""
                    : text);
        }
        return attributes;
    }

    /** The tens of a type say whether heights or measures follow. */
    private Geometry geometry(ByteBuffer shape) {
        int type = shape.getInt();
        if (type == 0 || type == 1 || type == 11 || type == 21) {
            return type == 0 ? null : FACTORY.createPoint(new Coordinate(shape.getDouble(), shape.getDouble(),
                    type == 11 ? shape.getDouble() : Double.NaN));
        }
        if (type > 28 || !Set.of(3, 5, 8).contains(type % 10)) {
            throw new InputException(file + " has shapes of the type " + type
                    + ", which FieldFuse does not read. Convert them to points or polygons in a GIS.");
        }
        shape.position(Integer.BYTES + BOX);
        int parts = type % 10 == 8 ? 0 : shape.getInt();
        int count = shape.getInt();
        List<Integer> starts = Stream.generate(shape::getInt).limit(parts)
                .collect(Collectors.toCollection(ArrayList::new));
        starts.add(count);
        List<Coordinate> points = new ArrayList<>();
        while (points.size() < count) {
            points.add(new Coordinate(shape.getDouble(), shape.getDouble()));
        }
        if (type / 10 == 1) {
            shape.position(shape.position() + 2 * Double.BYTES);
            points.forEach(point -> point.setZ(shape.getDouble()));
        }
        List<Coordinate[]> lines = IntStream.range(0, parts).mapToObj(part -> points.subList(starts.get(part),
                starts.get(part + 1)).toArray(Coordinate[]::new)).toList();
        return type % 10 == 8 ? FACTORY.createMultiPointFromCoords(points.toArray(Coordinate[]::new))
                : type % 10 == 3 ? FACTORY.buildGeometry(lines.stream().map(FACTORY::createLineString).toList())
                : polygons(lines.stream().map(Mask::ring).toList());
    }

    /** Outer rings run clockwise. A hole belongs to the smallest that holds it, and is an outer ring if none does. */
    private static Geometry polygons(List<LinearRing> rings) {
        Map<Polygon, List<LinearRing>> holes = new LinkedHashMap<>();
        rings.stream().filter(ring -> !Orientation.isCCW(ring.getCoordinates())).forEach(ring ->
                holes.put(FACTORY.createPolygon(ring), new ArrayList<>()));
        rings.stream().filter(ring -> Orientation.isCCW(ring.getCoordinates())).forEach(ring -> holes.keySet().stream()
                .filter(outer -> outer.getEnvelopeInternal().contains(ring.getEnvelopeInternal())
                && PointLocation.isInRing(ring.getCoordinate(), outer.getCoordinates()))
                .min(Comparator.comparingDouble(Polygon::getArea)).ifPresentOrElse(outer -> holes.get(outer).add(ring),
                () -> holes.put(FACTORY.createPolygon(ring), new ArrayList<>())));
        return FACTORY.buildGeometry(holes.entrySet().stream().map(each -> FACTORY.createPolygon(each.getKey()
                .getExteriorRing(), each.getValue().toArray(LinearRing[]::new))).toList());
    }
}
