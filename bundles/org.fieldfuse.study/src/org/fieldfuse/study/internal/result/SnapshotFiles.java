package org.fieldfuse.study.internal.result;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

import org.fieldfuse.io.internal.write.CsvRow;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.result.Snapshot.AgentLoad;
import org.fieldfuse.study.internal.result.Snapshot.AreaOutline;
import org.fieldfuse.study.internal.result.Snapshot.MapCell;
import org.fieldfuse.study.internal.result.Snapshot.ScoredValue;
import org.fieldfuse.study.internal.result.Snapshot.TrackPoint;

/** The files of the trial that pictures show. Columns may be added, and never renamed or removed. */
public final class SnapshotFiles {
    static final List<String> NAMES = List.of("agents.csv", "map.csv", "validation.csv", "tracks.csv", "areas.csv");

    private SnapshotFiles() {
    }

    /** In the order of {@link #NAMES}. */
    static List<ResultTable<?>> tables(Snapshot snapshot, Quantity quantity) {
        List<ResultColumn<MapCell>> values = List.of(ResultColumn.number("mean", MapCell::mean),
                ResultColumn.number("sd", MapCell::sd), ResultColumn.number("sd_field", MapCell::sdField),
                ResultColumn.number("truth", MapCell::truth));
        return List.of(
                new ResultTable<>(List.of(ResultColumn.text("method", AgentLoad::method),
                        ResultColumn.text("agent", AgentLoad::agent),
                        ResultColumn.number("seconds", AgentLoad::seconds),
                        ResultColumn.number("most_summaries", AgentLoad::mostSummaries)), snapshot.agents()),
                new ResultTable<>(inBothUnits(places(), values, cell -> cell.original(quantity)), snapshot.map()),
                validation(snapshot.validation(), quantity),
                new ResultTable<>(List.of(ResultColumn.number("step", TrackPoint::step),
                        ResultColumn.text("agent", TrackPoint::agent), ResultColumn.number("area", TrackPoint::area),
                        ResultColumn.number("x", TrackPoint::x), ResultColumn.number("y", TrackPoint::y)),
                        snapshot.tracks()),
                new ResultTable<>(List.of(ResultColumn.number("area", AreaOutline::area),
                        ResultColumn.number("x_from", AreaOutline::xFrom),
                        ResultColumn.number("x_to", AreaOutline::xTo),
                        ResultColumn.number("y_from", AreaOutline::yFrom),
                        ResultColumn.number("y_to", AreaOutline::yTo)), snapshot.areas()));
    }

    /** The columns that say which cell of which map a row is. */
    public static List<ResultColumn<MapCell>> places() {
        return List.of(ResultColumn.text("method", MapCell::method), ResultColumn.text("slice", MapCell::slice),
                ResultColumn.number("x", MapCell::x), ResultColumn.number("y", MapCell::y));
    }

    public static ResultTable<ScoredValue> validation(List<ScoredValue> rows, Quantity quantity) {
        return new ResultTable<>(inBothUnits(List.of(ResultColumn.text("method", ScoredValue::method)),
                List.of(ResultColumn.number("observed", ScoredValue::observed),
                        ResultColumn.number("mean", ScoredValue::mean), ResultColumn.number("sd", ScoredValue::sd)),
                value -> value.original(quantity)), rows);
    }

    /** The columns in the original units follow from the others, so they are not read. */
    static Snapshot read(Path folder) {
        return new Snapshot(
                CsvRow.read(folder.resolve(NAMES.get(0)), row -> new AgentLoad(row.text("method"), row.text("agent"),
                        row.number("seconds"), row.whole("most_summaries"))),
                CsvRow.read(folder.resolve(NAMES.get(1)), row -> new MapCell(row.text("method"), row.text("slice"),
                        row.number("x"), row.number("y"), row.number("mean"), row.number("sd"), row.number("sd_field"),
                        row.number("truth"))),
                CsvRow.read(folder.resolve(NAMES.get(2)), row -> new ScoredValue(row.text("method"),
                        row.number("observed"), row.number("mean"), row.number("sd"))),
                CsvRow.read(folder.resolve(NAMES.get(3)), row -> new TrackPoint(row.whole("step"), row.text("agent"),
                        row.whole("area"), row.number("x"), row.number("y"))),
                CsvRow.read(folder.resolve(NAMES.get(4)), row -> new AreaOutline(row.whole("area"),
                        row.number("x_from"), row.number("x_to"), row.number("y_from"), row.number("y_to"))));
    }

    private static <T> List<ResultColumn<T>> inBothUnits(List<ResultColumn<T>> keys, List<ResultColumn<T>> values,
            Function<T, T> original) {
        return Stream.of(keys.stream(), values.stream(),
                values.stream().map(column -> column.of(original).named("original_" + column.name())))
                .flatMap(columns -> columns).toList();
    }
}
