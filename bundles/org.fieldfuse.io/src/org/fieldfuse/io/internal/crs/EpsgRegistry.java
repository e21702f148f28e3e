package org.fieldfuse.io.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * The systems of the EPSG dataset, with ESRI's names. The tables beside this class are written by releng/epsg/update,
 * and each is read when it is first needed.
 */
final class EpsgRegistry {
    private static final Lazy<Map<Integer, Entry>> SYSTEMS = new Lazy<>(EpsgRegistry::readSystems);
    private static final Lazy<List<String[]>> DATUMS = new Lazy<>(() -> rows("datums"));
    private static final Lazy<Map<String, List<Crs>>> BY_NAME = new Lazy<>(EpsgRegistry::indexNames);
    private static final Lazy<Map<String, List<String[]>>> SHIFTS = new Lazy<>(() -> rows("shifts").stream()
            .collect(Collectors.groupingBy(row -> row[0])));
    private static final Pattern UNSPOKEN = Pattern.compile(
            "^(d|gcs)_|datum|ensemble|(?<!\\d)19(?=\\d\\d(?!\\d))|[^a-z0-9+]");

    /** A system, the code of the geographic one under it, where it is used, and what ESRI calls it. */
    private record Entry(Crs crs, int base, String area, String otherNames) {
    }

    private EpsgRegistry() {
    }

    /** Of a system with heights, its horizontal part. */
    static Optional<Crs> find(int code) {
        return code == Crs.WGS84.epsg() ? Optional.of(Crs.WGS84) : entry(code).map(Entry::crs);
    }

    /** The geographic system on a datum. */
    static Optional<Crs> onDatum(int code) {
        return DATUMS.get().stream().filter(row -> row[1].equals(String.valueOf(code))).findFirst()
                .flatMap(row -> find(Integer.parseInt(row[0])));
    }

    /** The geographic systems that have a name, or whose datum has it, however EPSG or ESRI spell it. */
    static Stream<Crs> onDatum(String name) {
        return key(name).equals("wgs84") ? Stream.of(Crs.WGS84) : BY_NAME.get().getOrDefault(key(name), List.of())
                .stream();
    }

    static Optional<Crs> named(String name) {
        String wanted = key(name);
        return SYSTEMS.get().values().stream().filter(entry -> List.of(entry.otherNames().split("\\|")).contains(name)
                && !name.isEmpty() || key(entry.crs().name()).equals(wanted)).map(Entry::crs)
                .min(Comparator.comparing(EpsgRegistry::isDeprecated));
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
        return SYSTEMS.get().values().stream().filter(entry -> base == null || entry.base() == base.epsg())
                .map(Entry::crs).filter(crs -> !isDeprecated(crs) && hasMethod.test(crs.proj())
                        && crs.definition().isSameAs(definition))
                .min(Comparator.comparing((Crs crs) -> !crs.name().contains("UTM")).thenComparing(crs -> crs.name()
                        .matches(".*\\(N[-,]E\\)")).thenComparing(Crs::epsg));
    }

    /** The geographic system under a projected one. */
    static Optional<Crs> baseOf(Crs crs) {
        return crs.epsg() == Crs.WGS84.epsg() ? Optional.of(crs) : entry(crs.epsg()).flatMap(entry ->
                find(entry.base()))
                .or(() -> identify(crs.definition().geographic()));
    }

    /** West, south, east and north, in degrees. East is the greater. */
    static Optional<double[]> area(int code) {
        return entry(code).map(Entry::area).filter(text -> !text.isEmpty()).map(EpsgRegistry::area);
    }

    /** All that lead from a geographic system to WGS 84, the widest first. */
    static List<Helmert> shifts(Crs geographic) {
        return SHIFTS.get().getOrDefault(String.valueOf(geographic.epsg()), List.of()).stream().map(row -> new Helmert(
                numbers(row[3]), row[1].isEmpty() ? Helmert.UNKNOWN : Double.parseDouble(row[1]), area(row[2])))
                .toList();
    }

    /** For a system whose projection has no {@link Projection}. */
    static Optional<String> wkt(int code) {
        return rows("wkt").stream().filter(row -> row[0].equals(String.valueOf(code))).map(row -> row[1]).findFirst();
    }

    static Optional<String> datumName(Crs geographic) {
        return DATUMS.get().stream().filter(row -> row[0].equals(String.valueOf(geographic.epsg())))
                .map(row -> row[2]).findFirst();
    }

    private static Optional<Entry> entry(int code) {
        return code == 0 ? Optional.empty() : Optional.ofNullable(SYSTEMS.get().get(code));
    }

    private static boolean isDeprecated(Crs crs) {
        return crs.name().endsWith("(deprecated)");
    }

    private static double[] area(String text) {
        double[] ends = numbers(text);
        ends[2] += ends[2] < ends[0] ? Space.FULL_CIRCLE : 0;
        return ends;
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(",")).mapToDouble(Double::parseDouble).toArray();
    }

    private static String key(String name) {
        return UNSPOKEN.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("").replace("worldgeodeticsystem", "wgs");
    }

    private static Map<Integer, Entry> readSystems() {
        Map<Integer, Entry> systems = new TreeMap<>();
        for (String[] row : rows("systems")) {
            int code = Integer.parseInt(row[0]);
            if (row.length == 2) {
                systems.computeIfAbsent(code, heights -> systems.get(Integer.valueOf(row[1])));
            } else {
                systems.put(code, new Entry(code == Crs.WGS84.epsg() ? Crs.WGS84 : new Crs(code, row[1],
                        row[0].equals(row[2]), row[4], ""), Integer.parseInt(row[2]), row[3], row[5]));
            }
        }
        return systems;
    }

    private static Map<String, List<Crs>> indexNames() {
        Map<String, List<Crs>> named = new HashMap<>();
        for (String[] datum : DATUMS.get()) {
            entry(Integer.parseInt(datum[0])).ifPresent(entry -> Stream.of(entry.crs().name(), entry.otherNames(),
                    datum[2], datum[3]).flatMap(names -> Stream.of(names.split("\\|"))).map(EpsgRegistry::key)
                    .filter(name -> !name.isEmpty()).distinct()
                    .forEach(name -> named.computeIfAbsent(name, key -> new ArrayList<>()).add(entry.crs())));
        }
        return named;
    }

    private static List<String[]> rows(String table) {
        try (InputStream in = new GZIPInputStream(EpsgRegistry.class.getResourceAsStream(table + ".tsv.gz"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().map(line -> line.split("\t", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
