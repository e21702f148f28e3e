package org.fieldfuse.io.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.locationtech.proj4j.CRSFactory;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;

/** The systems of the EPSG dataset, as Proj4J ships it. It is read when it is first needed. */
final class EpsgRegistry {
    private static final Lazy<Map<Integer, Crs>> SYSTEMS = new Lazy<>(EpsgRegistry::readSystems);
    private static final Lazy<Map<String, Integer>> DATUMS = new Lazy<>(EpsgRegistry::readDatums);
    /** Geographic systems have the code of their datum, less this. */
    private static final int DATUM_OFFSET = 2000;

    private EpsgRegistry() {
    }

    static Optional<Crs> find(int code) {
        return code == Crs.WGS84.epsg() ? Optional.of(Crs.WGS84) : Optional.ofNullable(SYSTEMS.get().get(code));
    }

    /** The geographic system on a datum. */
    static Optional<Crs> onDatum(int code) {
        return find(code - DATUM_OFFSET).filter(Crs::isGeographic);
    }

    /** The geographic system that has a name, or whose datum has it, however EPSG or ESRI spell it. */
    static Optional<Crs> onDatum(String name) {
        return key(name).equals("wgs84") ? Optional.of(Crs.WGS84) : Optional.ofNullable(DATUMS.get().get(key(name)))
                .flatMap(EpsgRegistry::find);
    }

    static Optional<Crs> named(String name) {
        return SYSTEMS.get().values().stream().filter(crs -> key(crs.name()).equals(key(name))).findFirst();
    }

    /** Without a datum's name, a system that many datums share is taken to be on WGS 84. */
    static Optional<Crs> identify(ProjString definition) {
        if (definition.shift().isEmpty() && !definition.isAsSphere()) {
            return Optional.empty();
        }
        boolean isWgs84 = definition.geographic().isSameAs(Crs.WGS84.definition());
        return identify(definition, isWgs84 ? Crs.WGS84 : null);
    }

    /** Among the systems on a {@code base}, or among all if that is null. */
    static Optional<Crs> identify(ProjString definition, Crs base) {
        if (definition.isGeographic() && base != null) {
            return Optional.of(base).filter(crs -> crs.definition().isSameAs(definition));
        }
        Predicate<String> hasMethod = Pattern.compile(definition.method().equals("tmerc") ? "=(tmerc|utm) "
                : Pattern.quote("=" + definition.method() + " ")).asPredicate();
        return SYSTEMS.get().values().stream().filter(crs -> (base == null || crs.name().startsWith(base.name()
                + " / ")) && !crs.name().endsWith("(deprecated)"))
                .filter(crs -> hasMethod.test(crs.proj())).filter(crs -> crs.definition().isSameAs(definition))
                .min(Comparator.comparing((Crs crs) -> !crs.name().contains("UTM")).thenComparing(crs -> crs.name()
                .matches(".*\\(N[-,]E\\)")).thenComparing(Crs::epsg));
    }

    /** The geographic system under a projected one. */
    static Optional<Crs> baseOf(Crs crs) {
        return crs.epsg() == 0 ? identify(crs.definition().geographic()) : crs.isGeographic() ? Optional.of(crs)
                : onDatum(crs.name().split(" / ")[0]);
    }

    static Optional<String> wkt(int code) {
        return lines("wkt/epsg.properties").stream().filter(line -> line.startsWith(code + "="))
                .map(line -> line.substring(line.indexOf('=') + 1)).findFirst();
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("^(d|gcs)_|datum|ensemble|(?<!\\d)19(?=\\d\\d(?!\\d))|[^a-z0-9+]", "")
                .replace("worldgeodeticsystem", "wgs");
    }

    private static Map<Integer, Crs> readSystems() {
        Map<Integer, Crs> systems = new TreeMap<>();
        String name = "";
        for (String line : lines("nad/epsg")) {
            if (line.startsWith("<") && !line.contains("=geocent") && !name.contains(" + ")) {
                int code = Integer.parseInt(line, 1, line.indexOf('>'), 10);
                systems.put(code, new Crs(code, name, line.contains("=longlat"), line.substring(line.indexOf('+'),
                line.lastIndexOf('<')).strip(), ""));
            }
            name = line.startsWith("# ") ? line.substring(2).strip() : "";
        }
        return systems;
    }

    private static Map<String, Integer> readDatums() {
        Map<String, Integer> datums = new HashMap<>();
        geographicRows().forEach(row -> IntStream.of(1, 3).forEach(c -> datums.putIfAbsent(key(row.getField(c)),
                Integer.valueOf(row.getField(0)))));
        return datums;
    }

    static Optional<String> datumName(Crs geographic) {
        return geographicRows().filter(row -> row.getField(0).equals(String.valueOf(geographic.epsg())))
                .map(row -> row.getField(3)).findFirst();
    }

    /** A system's code and name, and then its datum's. Those that follow the usual numbering come first. */
    private static Stream<CsvRecord> geographicRows() {
        return CsvReader.builder().ofCsvRecord(String.join("\n", lines("gcs.csv"))).stream().filter(row ->
                row.getField(0).matches("\\d+") && row.getField(2).matches("\\d+"))
                .sorted(Comparator.comparing(row -> Integer.parseInt(row.getField(2))
                - Integer.parseInt(row.getField(0)) != DATUM_OFFSET));
    }

    private static List<String> lines(String name) {
        try (InputStream in = CRSFactory.class.getResourceAsStream("/proj4/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
