package org.fieldfuse.study.internal.result;

import java.util.List;

import org.fieldfuse.io.internal.write.CsvRow;

/** The columns of events.csv. They may be added to, and never renamed or removed. */
public final class EventColumns {
    public static final ResultColumn<TeamEvent> STEP = ResultColumn.number("step", TeamEvent::step);
    public static final ResultColumn<TeamEvent> AGENT = ResultColumn.text("agent", TeamEvent::agent);
    public static final ResultColumn<TeamEvent> KIND = ResultColumn.text("event", event -> event.kind().id());
    public static final ResultColumn<TeamEvent> AREA =
            ResultColumn.number("area", event -> event.area() < 0 ? Double.NaN : event.area());
    public static final ResultColumn<TeamEvent> PEER = ResultColumn.text("peer", TeamEvent::peer);
    public static final ResultColumn<TeamEvent> BYTES = ResultColumn.number("bytes", TeamEvent::bytes);
    public static final List<ResultColumn<TeamEvent>> OWN = List.of(STEP, AGENT, KIND, AREA, PEER, BYTES);

    static final List<ResultColumn<TeamEvent.InTrial>> ALL = ScoreColumns.inTrial(TeamEvent.InTrial::trial,
            OWN.stream().map(column -> column.of(TeamEvent.InTrial::event)).toList());

    private EventColumns() {
    }

    static TeamEvent.InTrial read(CsvRow row, int version) {
        EventKind kind = EventKind.withId(row.text("event"))
                .orElseThrow(() -> new IllegalArgumentException("there is no event '" + row.text("event") + "'"));
        return new TeamEvent.InTrial(ScoreColumns.trial(row, version), new TeamEvent(row.whole("step"),
                row.text("agent"), kind,
                Double.isNaN(row.number("area")) ? -1 : row.whole("area"), row.text("peer"), row.count("bytes")));
    }
}
