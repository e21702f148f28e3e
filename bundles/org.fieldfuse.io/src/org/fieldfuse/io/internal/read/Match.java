package org.fieldfuse.io.internal.read;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.solver.internal.geometry.CoordinateName;

/**
 * How the rows of one table find their partners in another: by a name, by their time, or by both.
 *
 * @param name a column that both have
 * @param clocks a column of each, or none
 */
record Match(Optional<String> name, List<Column> clocks) {
    private static final int ROWS_LOOKED_AT = 10_000;
    private static final Pattern TIME = Pattern.compile(
            "(?i)t|ts|ms|millis|sec(ond)?s?|utc|(.*[^a-z])?(time|stamp|epoch|elapsed).*");
    private static final Pattern NAMING = Pattern.compile("(?i)(.*[ "
            + "_.-])?(id|no|nr|number|code|name)|(station|site|well"
            + "|plot|point|location|sample|robot|sensor|device|agent|vehicle|node|logger|run|track).*");

    /** What a column of both is to them. Its {@code share} of the first one's rows have a partner. */
    private record Shared(String name, double share, boolean isKey, boolean isCounter) {
    }

    /** A name that picks one row comes first. Otherwise times decide, for each name apart if there are names. */
    static Match of(DataFile own, DataFile other, ReadOptions options) {
        List<Column> clocks = clocks(own, other);
        List<Shared> shared = own.columns().stream().filter(column -> other.find(column.name()).isPresent()
                && mayName(column, clocks.isEmpty())).map(column -> shared(column, own, other, options))
                .sorted(Comparator.comparing((Shared each) -> !each.isKey() || each.share() == 0)
                        .thenComparing(each -> -each.share())).toList();
        if (clocks.isEmpty()) {
            return new Match(Optional.of(shared.stream().findFirst().orElseThrow(() -> new InputException("To be "
                    + "joined, two tables need a column of names in common, or each a column of times of one kind. "
                    + own.path() + " has " + own.names() + ", and " + other.path() + " has " + other.names() + "."))
                    .name()), clocks);
        }
        return shared.stream().filter(each -> each.share() > 0.5 && !each.isCounter()).findFirst()
                .map(each -> new Match(Optional.of(each.name()), each.isKey() ? List.of() : clocks))
                .orElse(new Match(Optional.empty(), clocks));
    }

    /** For a log whose places and values are on rows of their own, and nothing for another. */
    static Optional<Match> within(DataFile file, ReadOptions options) {
        List<Column> places = places(file);
        List<Column> clocks = places.isEmpty() || file.isGrid() ? List.of() : clocks(file, file);
        if (clocks.isEmpty() || Arrays.stream(start(file, List.of(places.get(0).name()), options)[0])
                .noneMatch(Double::isNaN)) {
            return Optional.empty();
        }
        List<String> numbers = Stream.concat(places.stream(), file.columns().stream().filter(column ->
                column.type() == Column.Type.NUMBER && !places.contains(column))).map(Column::name).toList();
        double[][] cells = start(file, numbers, options);
        IntPredicate isPlaced = row -> !Double.isNaN(cells[0][row]);
        long placed = IntStream.range(0, cells[0].length).filter(isPlaced).count();
        boolean areApart = placed > 1 && Arrays.stream(cells).skip(2).anyMatch(column -> {
            int[] filled = IntStream.range(0, column.length).filter(row -> !Double.isNaN(column[row])).toArray();
            return 2 * Arrays.stream(filled).filter(isPlaced).count() < Math.min(filled.length, placed);
        });
        return !areApart ? Optional.empty() : Optional.of(new Match(file.columns().stream()
                .filter(column -> mayName(column, false)).map(Column::name).filter(name -> {
                    Set<String> ofPlaces = Set.copyOf(first(file, List.of(numbers.get(0)), name, options).labelNames());
                    return ofPlaces.size() > 1 && ofPlaces.size() < placed / 2 && !ofPlaces.contains("")
                            && ofPlaces.containsAll(first(file, List.of(), name, options).labelNames());
                }).findFirst(), clocks));
    }

    /** The two columns whose names say that they place a row, east first; or none. */
    static List<Column> places(DataFile file) {
        return Stream.of(List.of(CoordinateName.LONGITUDE, CoordinateName.LATITUDE), List.of(CoordinateName.EASTING,
                CoordinateName.NORTHING)).map(kinds -> kinds.stream().flatMap(kind -> file.columns().stream()
                        .filter(column -> column.type() == Column.Type.NUMBER && kind.matches(column.name())).limit(1))
                        .distinct().toList()).filter(both -> both.size() == 2).findFirst().orElse(List.of());
    }

    /** A name as it is compared: 7, 07 and 7.0 are one. */
    static String key(String name) {
        return name.matches("\\d{1,15}(\\.0*)?") ? Numbers.exact(Double.parseDouble(name)) : name;
    }

    private static boolean mayName(Column column, boolean isLastHope) {
        if (column.type() == Column.Type.DATE || TIME.matcher(column.name()).matches()) {
            return false;
        }
        return column.type() == Column.Type.TEXT || NAMING.matcher(column.name()).matches()
                || isLastHope && Stream.of(CoordinateName.values()).noneMatch(kind -> kind.matches(column.name()));
    }

    private static List<Column> clocks(DataFile own, DataFile other) {
        return Stream.<Predicate<Column>>of(column -> column.type() == Column.Type.DATE,
                column -> column.type() == Column.Type.NUMBER && TIME.matcher(column.name()).matches())
                .map(isClock -> Stream.of(List.of(own, other), List.of(other, own)).flatMap(pair -> pair.get(0)
                        .columns().stream().filter(isClock).min(Comparator.comparing(column -> pair.get(1)
                                .find(column.name()).isEmpty())).stream()).toList())
                .filter(both -> both.size() == 2).findFirst().orElse(List.of());
    }

    private static Shared shared(Column column, DataFile own, DataFile other, ReadOptions options) {
        Table ours = first(own, List.of(), column.name(), options);
        Table theirs = Table.read(List.of(other), new Query(List.of(), 0, column.name(), List.of(), Integer.MAX_VALUE),
                options, () -> { });
        Set<String> keys = theirs.labelNames().stream().map(Match::key).collect(Collectors.toSet());
        List<Boolean> isThere = ours.labelNames().stream().map(Match::key).map(keys::contains).toList();
        return new Shared(column.name(), Arrays.stream(ours.labels()).filter(isThere::get).count()
                / Math.max(1.0, ours.size()), 2 * keys.size() > theirs.size(),
                column.type() == Column.Type.NUMBER && ours.labelNames().size() == ours.size());
    }

    private static double[][] start(DataFile file, List<String> numbers, ReadOptions options) {
        return Table.read(List.of(file), new Query(numbers, 0, null, List.of(), TableFile.SAMPLED), options, () -> { })
                .numbers();
    }

    private static Table first(DataFile file, List<String> required, String label, ReadOptions options) {
        return Table.read(List.of(file), new Query(required, required.size(), label, List.of(),
                ROWS_LOOKED_AT, false), options, () -> { });
    }
}
