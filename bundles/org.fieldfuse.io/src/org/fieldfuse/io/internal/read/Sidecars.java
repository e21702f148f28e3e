package org.fieldfuse.io.internal.read;

import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.crs.Crs;

/** The small files beside a grid or a shapefile that say where it lies and what its numbers mean. */
public final class Sidecars {
    private Sidecars() {
    }

    /** The file of the same name with another extension, in either case. */
    static Optional<Path> beside(Path file, String extension) {
        String stem = file.getFileName().toString().replaceFirst("(\\.[^.]*)?(\\.[gx]z)?$", "");
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT)).map(ending -> file.resolveSibling(stem
                + ending)).filter(Files::isRegularFile).filter(other -> !other.equals(file)).findFirst();
    }

    /** What a .prj file says. */
    public static Optional<Crs> crs(Path file) {
        return beside(file, ".prj").flatMap(prj -> {
            String text = text(prj).strip();
            // The form of ArcInfo has keywords in place of WKT.
            return text.isEmpty() ? Optional.empty() : Optional.of(text.matches("(?is)Projection\\s.*")
                    ? arcInfo(text) : parse(text, prj));
        });
    }

    private static Crs arcInfo(String text) {
        Matcher zone = Pattern.compile("(?is)Projection\\s+UTM.*Zone\\s+(-?)(\\d\\d?)\\s.*Datum\\s+WGS84.*")
                .matcher(text);
        return zone.matches() ? Crs.parse("+proj=utm +datum=WGS84 +zone=" + zone.group(2) + (zone.group(1).isEmpty()
                && !text.matches("(?is).*Yshift\\s+10000000.*") ? "" : " +south"))
                : text.matches("(?is)Projection\\s+GEOGRAPHIC.*") ? Crs.WGS84 : new Crs(0, text.lines().findFirst()
                .orElseThrow().replaceAll("\\s+", " "), false, "", "");
    }

    static Crs parse(String text, Path source) {
        try {
            return Crs.parse(text);
        } catch (InputException e) {
            throw new InputException(source + ": " + e.getMessage(), e);
        }
    }

    /**
     * The terms of a world file in GDAL's order: x of the first corner, its steps along and down, then the same of y.
     */
    static Optional<double[]> world(Path file) {
        String extension = file.getFileName().toString().replaceFirst("^.*?(\\.[^.]*)?$", "$1")
                .toLowerCase(Locale.ROOT);
        return Stream.of(extension.replaceFirst("\\.(\\w)\\w*(\\w)", ".$1$2w"), extension + "w", ".wld")
                .flatMap(ending -> beside(file, ending).stream()).findFirst().map(world -> {
            double[] terms = Arrays.stream(text(world).strip().split("\\s+")).mapToDouble(term ->
                    Numbers.parse(term.replace(',', '.'), "Each line of " + world)).toArray();
            if (terms.length != 6) {
                throw new InputException("The world file " + world + " needs six numbers, and has " + terms.length
                + ".");
            }
            return new double[] {terms[4] - (terms[0] + terms[2]) / 2, terms[0], terms[2], terms[5]
                    - (terms[1] + terms[3]) / 2, terms[1], terms[3]};
        });
    }

    /** GDAL's notes: SRS and GeoTransform, and under names such as "1/Scale" those of each band. */
    static Map<String, String> notes(Path file) {
        Path notes = file.resolveSibling(file.getFileName() + ".aux.xml");
        Map<String, String> found = new HashMap<>();
        return !Files.isRegularFile(notes) ? found : FileErrors.reading(notes, "GDAL's notes on a raster", () -> {
            try (Xml xml = new Xml(Files.newInputStream(notes))) {
                String band = "";
                while (xml.next()) {
                    if (xml.opens("PAMRasterBand") || xml.closes("PAMRasterBand")) {
                        band = xml.isOpening() ? xml.attribute("band") + "/" : "";
                    } else if (Stream.of("SRS", "GeoTransform", "NoDataValue", "Scale", "Offset", "Description",
                    "UnitType").anyMatch(xml::opens)) {
                        found.put(band + xml.name(), xml.text().strip());
                    }
                }
            }
            found.values().removeIf(String::isEmpty);
            return found;
        });
    }

    static String text(Path file) {
        return FileErrors.reading(file, "text", () -> {
            FileErrors.requireSmall(file);
            try (Reader in = TextInput.characters(file, ReadOptions.NONE, false)) {
                StringWriter text = new StringWriter();
                in.transferTo(text);
                return text.toString();
            }
        });
    }
}
