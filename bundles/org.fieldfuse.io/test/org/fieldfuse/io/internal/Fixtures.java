package org.fieldfuse.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.io.internal.write.MapFile;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** Small files of our own, and the means to read them. */
public final class Fixtures {
    private Fixtures() {
    }

    public static Table read(Path file, ReadOptions options, String... columns) {
        return Table.read(List.of(OfferedFile.open(file, options)), Query.of(columns), options, () -> { });
    }

    public static Table read(Path file, String... columns) {
        return read(file, ReadOptions.NONE, columns);
    }

    /** A file among the tests' resources. */
    public static Path resource(String name) {
        return Path.of(System.getProperty("fieldfuse.checkout"), "bundles/org.fieldfuse.io/test-resources", name);
    }

    /** Runs a shell script in a folder, and returns what it prints. */
    public static String shell(Path folder, String script) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile()).redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), script + said);
        return said;
    }

    public static void assertRefused(String cause, org.junit.jupiter.api.function.Executable work) {
        String message = assertThrows(InputException.class, work).getMessage();
        assertTrue(message.contains(cause), message);
    }

    /** A 3 × 2 map with one cell left out. */
    public static MapData map(Space space, double left, double bottom) {
        Points points = Points.lattice(new double[][] {{left, left + 2, left + 4}, {bottom, bottom + 2}}).range(1, 6);
        Map<String, double[]> layers = new LinkedHashMap<>();
        layers.put("mean", new double[] {1.5, -2, 1.0 / 3, 4, 5});
        layers.put("sd", new double[] {0.1, 0.2, 0.3, 0.4, 0.5});
        return new MapData(space, points, layers, "zinc", "mg/kg", Crs.parse(space.isGeographic() ? "4326" : "28992"));
    }

    public static Path write(MapData map, Path file) {
        MapFile.of(file).write(map);
        return file;
    }

    /** A workbook with a title, a date column in Excel's days, and one sheet for each name. */
    public static Path workbook(Path file, String... sheets) throws IOException {
        String main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        String relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("[Content_Types].xml", "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>"
                + "<Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>");
        parts.put("xl/workbook.xml", "<workbook " + main + " xmlns:r='" + relation + "'><sheets>"
                + Arrays.stream(sheets)
                .map(name -> "<sheet name='" + name + "' sheetId='1' r:id='s'/>").collect(Collectors.joining())
                + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + "<Relationship Id='s' Type='" + relation
                + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>");
        parts.put("xl/styles.xml",
                "<styleSheet " + main + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>");
        BinaryOperator<String> text = (at, value) -> "<c r='" + at + "' t='inlineStr'><is><t>" + value
                + "</t></is></c>";
        parts.put("xl/worksheets/sheet1.xml", "<worksheet " + main + "><sheetData><row r='1'>"
                + text.apply("A1", "Survey")
                + "</row><row r='3'>" + text.apply("A3", "x") + text.apply("B3", "date") + text.apply("C3", "temp")
                + "</row>"
                + "<row r='4'><c r='A4'><v>1.5</v></c><c r='B4' s='1'><v>43934</v></c><c r='C4'><v>-3.25</v></c></row>"
                + "<row r='5'><c r='A5'><v>2</v></c><c r='B5' s='1'><v>43935.5</v></c><c r='C5'><v>1234.5</v></c></row>"
                + "<row r='6'><c r='A6'><v>30</v></c><c r='B6' s='1'><v>43953</v></c><c r='C6'><v>0.125</v></c></row>"
                + "</sheetData></worksheet>");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(out)) {
            zip.write(bytes);
        }
        return out.toByteArray();
    }
}
