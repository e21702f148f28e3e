package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.crs.Crs;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;

/** One layer of features in a GeoPackage (OGC 12-128). The database is opened to be read only. */
final class GeoPackage implements Features {
    /** By the code in a geometry's flags, the bytes of its envelope. */
    private static final int[] ENVELOPE = {0, 32, 48, 48, 64};
    private static final int HEADER = 8;
    private static final int UNDEFINED = 99_999;

    private final Path file;
    private final Layer layer;

    private record Layer(String table, String column, String type, String authority, int code, String definition) {
    }

    /** Unless a layer is {@code wanted} by name, there must be one only of points, or of polygons. */
    GeoPackage(Path file, String wanted, boolean wantsPolygons) throws IOException {
        this.file = file;
        List<Layer> layers = new ArrayList<>();
        try (Connection database = connect(); Statement query = database.createStatement()) {
            // A view could run without end, so only tables are read.
            try (ResultSet found = query.executeQuery("SELECT count(*) FROM sqlite_master WHERE type = 'table' AND "
                    + "name IN ('gpkg_geometry_columns', 'gpkg_spatial_ref_sys')")) {
                if (found.getInt(1) < 2) {
                    throw noLayer();
                }
            }
            try (ResultSet rows = query.executeQuery("SELECT table_name, column_name, geometry_type_name, "
                    + "organization, organization_coordsys_id, definition "
                    + "FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name IN "
                    + "(SELECT name FROM sqlite_master WHERE type = 'table')")) {
                while (rows.next()) {
                    layers.add(new Layer(rows.getString(1), rows.getString(2), rows.getString(3),
                    String.valueOf(rows.getString(4)), rows.getInt(5), String.valueOf(rows.getString(6))));
                }
            }
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
        List<Layer> fitting = layers.stream().filter(each -> wanted != null ? each.table.equals(wanted)
                : layers.size() == 1 || each.type.matches("(?i)GEOMETRY|.*" + (wantsPolygons ? "POLYGON" : "POINT")))
                .toList();
        if (fitting.size() != 1) {
            throw layers.isEmpty() ? noLayer() : new InputException(file + " has the layers "
                    + Names.list(layers.stream().map(Layer::table))
                    + (wantsPolygons ? ". Save the mask's in a file of its own."
                    : ". Name one that has points with " + Remedy.SHEET + "."));
        }
        layer = fitting.get(0);
    }

    private InputException noLayer() {
        return new InputException(file + " is an SQLite database with no GeoPackage table of features. Export its "
                + "readings as CSV, or convert a raster with gdal_translate FILE grid.tif.");
    }

    private Connection connect() throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    }

    @Override
    public Crs crs() {
        boolean isCoded = layer.code > 0 && layer.authority.equalsIgnoreCase("EPSG");
        if (isCoded && (layer.code == Crs.WGS84.epsg() || Crs.isKnown(layer.code))) {
            return Crs.of(layer.code, false);
        }
        if (layer.code > 0 && layer.code != UNDEFINED && layer.definition.contains("[")) {
            return Sidecars.parse(layer.definition, file);
        }
        if (isCoded) {
            throw new InputException(file + " is in EPSG:" + layer.code + ", which FieldFuse does not know and the "
                    + "file "
                    + "does not define. Convert it, as with ogr2ogr -t_srs EPSG:4326.");
        }
        return null;
    }

    @Override
    public void visit(Predicate<Feature> visitor) throws IOException {
        try (Connection database = connect(); Statement query = database.createStatement();
                ResultSet rows = query.executeQuery("SELECT * FROM \"" + layer.table.replace("\"", "\"\"") + "\"")) {
            List<String> names = new ArrayList<>();
            while (names.size() < rows.getMetaData().getColumnCount()) {
                names.add(rows.getMetaData().getColumnName(names.size() + 1));
            }
            for (boolean isWanted = true; isWanted && rows.next();) {
                Map<String, String> attributes = new LinkedHashMap<>();
                for (int c = 0; c < names.size(); c++) {
                    Object value = rows.getObject(c + 1);
                    attributes.put(names.get(c), value == null || value instanceof byte[] ? "" : value.toString());
                }
                attributes.keySet().removeIf(layer.column::equalsIgnoreCase);
                isWanted = visitor.test(new Feature(geometry(rows.getBytes(layer.column)), attributes));
            }
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private Geometry geometry(byte[] blob) {
        return blob == null ? null : wellKnown(Arrays.copyOfRange(blob, HEADER + ENVELOPE[blob[3] >> 1 & 7],
                blob.length), file);
    }

    static Geometry wellKnown(byte[] bytes, Path file) {
        try {
            return new WKBReader().read(bytes);
        } catch (ParseException e) {
            throw new InputException(file + " has a shape that cannot be read. If it has curves, make them straight, "
                    + "as with ogr2ogr -nlt CONVERT_TO_LINEAR.", e);
        }
    }
}
