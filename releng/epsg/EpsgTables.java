import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

import org.sqlite.SQLiteConfig;

/** Writes the tables that EpsgRegistry reads, from PROJ's database. The arguments are proj.db and their folder. */
final class EpsgTables {
    private static final String AREA = """
            (SELECT west_lon || ',' || south_lat || ',' || east_lon || ',' || north_lat FROM usage JOIN extent e
            ON e.auth_name = extent_auth_name AND e.code = extent_code WHERE object_auth_name = 'EPSG'
            AND object_table_name = '%s' AND object_code = t.code)""";
    private static final String ESRI = """
            (SELECT group_concat(alt_name, '|') FROM alias_name a WHERE table_name = '%s' AND a.auth_name = 'EPSG'
            AND a.code = t.%s AND source = 'ESRI')""";
    private static final String UNIT = """
            (SELECT conv_factor FROM axis JOIN unit_of_measure u ON u.auth_name = uom_auth_name AND u.code = uom_code
            WHERE axis.coordinate_system_auth_name = 'EPSG' AND axis.coordinate_system_code = t.coordinate_system_code
            AND coordinate_system_order = 1)""";
    private static final String NAME = "name || CASE deprecated WHEN 1 THEN ' (deprecated)' ELSE '' END";
    private static final String FLAT = """
            (SELECT code FROM geodetic_crs g WHERE g.auth_name = 'EPSG' AND g.datum_code = t.datum_code
            AND g.type = 'geographic 2D' ORDER BY deprecated, code + 2000 != datum_code, code)""";
    private static final String FACTOR = "(SELECT conv_factor FROM unit_of_measure u WHERE u.auth_name = 'EPSG' "
            + "AND u.code = %s_uom_code)";

    /** The methods that WktWriter can describe. */
    private static final String WRITTEN = "(longlat|utm|tmerc|merc|lcc|laea|aea|aeqd|sterea?|eqc|cass|poly|sinu|cea)";
    private static final double SECONDS_PER_RADIAN = 180 * 3600 / Math.PI;

    private final Connection database;
    /** By geographic system, the Helmert terms that hold most widely. */
    private final Map<String, String> usualShifts = new HashMap<>();

    private EpsgTables(Connection database) {
        this.database = database;
    }

    public static void main(String[] args) throws SQLException, IOException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        try (Connection database = config.createConnection("jdbc:sqlite:" + args[0])) {
            EpsgTables tables = new EpsgTables(database);
            Path folder = Path.of(args[1]);
            write(folder.resolve("shifts.tsv.gz"), tables.shifts());
            List<List<String>> texts = new ArrayList<>();
            write(folder.resolve("systems.tsv.gz"), tables.systems(texts));
            write(folder.resolve("wkt.tsv.gz"), texts);
            write(folder.resolve("datums.tsv.gz"), tables.rows("SELECT t.code, datum_code, (SELECT name FROM "
                    + "geodetic_datum d WHERE d.auth_name = 'EPSG' AND d.code = datum_code), "
                    + ESRI.formatted("geodetic_datum", "datum_code") + " FROM geodetic_crs t "
                    + "WHERE auth_name = 'EPSG' AND type = 'geographic 2D' "
                    + "ORDER BY deprecated, code + 2000 != datum_code, code"));
        }
    }

    /** Code, name, base, area, PROJ string and ESRI's names. One with heights has only the code of its plane. */
    private List<List<String>> systems(List<List<String>> texts) throws SQLException {
        List<List<String>> systems = new ArrayList<>();
        for (String table : List.of("geodetic_crs", "projected_crs")) {
            boolean isProjected = table.startsWith("p");
            for (List<String> row : rows("SELECT code, " + NAME + (isProjected ? ", geodetic_crs_code, " : ", code, ")
                    + AREA.formatted(table) + ", " + UNIT + ", " + ESRI.formatted(table, "code") + " FROM " + table
                    + " t WHERE auth_name = 'EPSG'" + (isProjected ? "" : " AND type = 'geographic 2D'")
                    + " ORDER BY code + 0")) {
                Proj system = Proj.system(Integer.parseInt(row.get(0)));
                String definition = system.projString().map(text -> spelled(text, system, row, isProjected)).orElse("");
                systems.add(List.of(row.get(0), row.get(1), row.get(2), row.get(3), definition, row.get(5)));
                if (!definition.matches("\\+proj=" + WRITTEN + " (?!.*\\+(axis|R_A|hyper)).*")) {
                    system.wkt(Proj.WKT1_GDAL).ifPresent(text -> texts.add(List.of(row.get(0), text)));
                }
            }
        }
        systems.addAll(rows("SELECT code, " + FLAT + " flat FROM geodetic_crs t WHERE auth_name = 'EPSG' AND type = "
                + "'geographic 3D' AND flat NOT NULL UNION ALL SELECT code, horiz_crs_code FROM compound_crs "
                + "WHERE auth_name = 'EPSG'"));
        return systems;
    }

    /** With the ellipsoid, the meridian and the unit as numbers, since Proj4J lacks some of their names. */
    private String spelled(String text, Proj system, List<String> row, boolean isProjected) {
        double[] shape = system.ellipsoid();
        double unit = row.get(4).isEmpty() ? Math.PI / 180 : Double.parseDouble(row.get(4));
        boolean isNamed = text.matches(".*\\+(ellps|datum)=.*") && !text.contains("+f=0");
        return text.replaceAll(" \\+(ellps|datum|pm|units|to_meter|towgs84|vunits|type|no_defs|wktext|f)"
                + "(=\\S+)?(?= |$)", "")
                + (isNamed ? " +a=" + plain(shape[0]) + " +rf=" + plain(shape[1]) : "")
                + (system.meridian() == 0 ? "" : " +pm=" + plain(system.meridian()))
                + (isProjected && unit != 1 ? " +to_meter=" + unit : "")
                + (!isProjected && Math.abs(Math.toDegrees(unit) - 1) > 1e-9 ? " +not_degrees" : "")
                + (usualShifts.containsKey(row.get(2)) && !text.contains("@null") ? " +towgs84="
                        + usualShifts.get(row.get(2)) : "");
    }

    /** Geographic system, accuracy, area, and seven terms for position vectors. The widest come first. */
    private List<List<String>> shifts() throws SQLException {
        String helmert = "SELECT source_crs_code, target_crs_code, accuracy, "
                + AREA.formatted("helmert_transformation")
                + ", method_code, tx, ty, tz, rx, ry, rz, scale_difference, px, py, pz, "
                + Stream.of("translation", "rotation", "scale_difference").map(FACTOR::formatted)
                        .collect(Collectors.joining(", "))
                + " FROM helmert_transformation t WHERE auth_name = 'EPSG' AND deprecated = 0 "
                + "AND method_code IN (9603, 9606, 9607, 9636) "
                + "AND NOT EXISTS (SELECT 1 FROM supersession WHERE superseded_code = t.code AND "
                + "superseded_table_name = 'helmert_transformation' AND replacement_table_name = superseded_table_name "
                + "AND same_source_target_crs) ORDER BY code + 0 DESC";
        List<List<String>> all = rows(helmert);
        List<List<String>> shifts = new ArrayList<>();
        all.stream().filter(row -> row.get(1).equals("4326")).forEach(row -> shifts.add(shift(row, 0, row.get(2))));
        // A datum with no shift of its own may have one to a datum that counts as WGS 84.
        all.stream().filter(row -> row.get(0).equals("4326")).forEach(row -> shifts.add(shift(row, 1, row.get(2))));
        Map<String, List<List<String>>> direct = shifts.stream().collect(Collectors.groupingBy(row -> row.get(0)));
        for (List<String> row : all) {
            for (int side = 0; side < 2; side++) {
                List<List<String>> onward = direct.getOrDefault(row.get(1 - side), List.of()).stream()
                        .filter(on -> on.get(3).matches("[0,]+")).toList();
                if (!direct.containsKey(row.get(side)) && !row.get(side).equals("4326") && !onward.isEmpty()) {
                    shifts.add(shift(row, side, row.get(2).isEmpty() ? "" : plain(number(row.get(2))
                            + number(onward.get(0).get(1)))));
                }
            }
        }
        // One on another prime meridian has those of its sibling on that of Greenwich.
        for (List<String> turn : rows("SELECT DISTINCT source_crs_code, target_crs_code FROM other_transformation "
                + "WHERE auth_name = 'EPSG' AND method_code = 9601 AND deprecated = 0 AND accuracy = 0").stream()
                .filter(row -> Proj.system(Integer.parseInt(row.get(0))).meridian() != 0).toList()) {
            direct.getOrDefault(turn.get(1), List.of()).forEach(row -> shifts.add(List.of(turn.get(0), row.get(1),
                    row.get(2), row.get(3))));
        }
        shifts.sort((first, second) -> Double.compare(size(second.get(2)), size(first.get(2))));
        shifts.forEach(row -> usualShifts.putIfAbsent(row.get(0), row.get(3)));
        return shifts;
    }

    /**
     * From its source, or for the {@code side} 1 from its target. A turn about a pivot, as Molodensky and Badekas have
     * it, is one about the centre and a further translation.
     */
    private static List<String> shift(List<String> row, int side, String accuracy) {
        double[] n = row.stream().skip(5).mapToDouble(EpsgTables::number).toArray();
        double sign = row.get(4).matches("9607|9636") ? -1 : 1;
        double[] terms = new double[7];
        double scale = n[6] * n[12];
        for (int d = 0; d < 3; d++) {
            int next = (d + 1) % 3;
            int last = (d + 2) % 3;
            terms[d] = n[d] * n[10] - scale * n[7 + d] - sign * n[11] * (n[3 + next] * n[7 + last] - n[3 + last]
                    * n[7 + next]);
            terms[3 + d] = sign * n[3 + d] * n[11] * SECONDS_PER_RADIAN;
        }
        terms[6] = scale * 1e6;
        return List.of(row.get(side), accuracy, row.get(3), Arrays.stream(terms).map(term -> side == 0 ? term : -term)
                .mapToObj(EpsgTables::plain)
                .collect(Collectors.joining(",")));
    }

    private static double size(String area) {
        double[] ends = Stream.of(area.split(",")).mapToDouble(EpsgTables::number).toArray();
        return (ends[2] - ends[0] + (ends[2] < ends[0] ? 360 : 0)) * (Math.sin(Math.toRadians(ends[3]))
                - Math.sin(Math.toRadians(ends[1])));
    }

    private static double number(String text) {
        return text.isEmpty() ? 0 : Double.parseDouble(text);
    }

    private static String plain(double number) {
        return new BigDecimal(number, new MathContext(12)).stripTrailingZeros().toPlainString();
    }

    private List<List<String>> rows(String query) throws SQLException {
        try (Statement statement = database.createStatement(); ResultSet found = statement.executeQuery(query)) {
            List<List<String>> rows = new ArrayList<>();
            while (found.next()) {
                List<String> row = new ArrayList<>();
                while (row.size() < found.getMetaData().getColumnCount()) {
                    row.add(Objects.toString(found.getObject(row.size() + 1), ""));
                }
                rows.add(row);
            }
            return rows;
        }
    }

    private static void write(Path file, List<List<String>> rows) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            for (List<String> row : rows) {
                out.write((String.join("\t", row) + "\n").getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
