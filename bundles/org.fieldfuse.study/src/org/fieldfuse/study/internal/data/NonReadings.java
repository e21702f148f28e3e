package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.screening.Codes;
import org.fieldfuse.solver.internal.screening.Copies;
import org.fieldfuse.solver.internal.screening.FarPlaces;
import org.fieldfuse.solver.internal.screening.FrozenPlaces;
import org.fieldfuse.solver.internal.screening.Stations;
import org.fieldfuse.solver.internal.screening.StuckRuns;
import org.fieldfuse.solver.internal.screening.SummaryRows;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Finding;

/** Finds the rows that cannot be readings, among values as they are written. */
final class NonReadings {
    private final Ledger ledger;
    private final ValueScale scale;
    private final Engine engine;

    /** The {@code scale} is the one that the study gives. */
    NonReadings(Ledger ledger, ValueScale scale, Engine engine) {
        this.ledger = ledger;
        this.scale = scale;
        this.engine = engine;
    }

    void find() {
        if (!ledger.data().origins().areCells()) {
            leaveOut(Finding.Kind.SUMMARY, this::summaries, FindingTexts::summary);
            leaveOut(Finding.Kind.NO_FIX, NonReadings::withoutFix, FindingTexts::noFix);
            leaveOut(Finding.Kind.COPY, NonReadings::copies, FindingTexts::copies);
            leaveOut(Finding.Kind.FROZEN, data -> FrozenPlaces.find(data.space(), data.readings(), tracks(data)),
                    FindingTexts::frozen);
            leaveOut(Finding.Kind.STUCK, data -> StuckRuns.ofMovingSensors(data.space(), data.readings(), tracks(data),
                    this::isLimit), (texts, rows) -> texts.stuck(rows, false));
        }
        leaveOut(Finding.Kind.STUCK, data -> StuckRuns.ofStations(data.space(), data.readings(), this::isLimit),
                (texts, rows) -> texts.stuck(rows, true));
        leaveOut(Finding.Kind.CODE, data -> Codes.find(engine, data.space(), data.readings(),
                data.sample(0).roughUnits(), this::isLimit), FindingTexts::code);
    }

    private void leaveOut(Finding.Kind kind, Function<Dataset, List<int[]>> search,
            BiFunction<FindingTexts, int[], String> text) {
        List<int[]> found = search.apply(ledger.trusted(ledger.data()));
        if (found.isEmpty()) {
            return;
        }
        int[] trusted = ledger.trusted();
        found.forEach(rows -> ledger.enter(kind, Finding.Treatment.LEFT_OUT, Arrays.stream(rows).map(i -> trusted[i])
                .toArray(), some -> text.apply(ledger.texts(), some)));
        ledger.settle();
    }

    private List<int[]> summaries(Dataset data) {
        double[][] columns = Stream.concat(Arrays.stream(data.readings().points().axes()),
                Stream.of(data.readings().values())).toArray(double[][]::new);
        return Arrays.stream(byFile(data)).filter(rows -> rows.length > 0)
                .map(rows -> SummaryRows.find(columns, rows[0], rows[0] + rows.length)).filter(rows -> rows.length > 0)
                .toList();
    }

    private static List<int[]> copies(Dataset data) {
        return Stream.of(Copies.find(data.readings(), data.table().column(AgentLog.class).stream().flatMap(log ->
                Stream.of(log.time(), Arrays.stream(log.agent()).asDoubleStream().toArray())).filter(Objects::nonNull)
                .toList())).filter(rows -> rows.length > 0).toList();
    }

    /** Those at 0, 0, and those that a mark for a missing value puts far away. */
    private static List<int[]> withoutFix(Dataset data) {
        Points points = data.readings().points();
        int[] zeros = FarPlaces.withoutFix(data.space(), points);
        return Stream.of(zeros, FarPlaces.marked(data.space(), points)).filter(rows -> rows.length > 0).toList();
    }

    /** Under a logarithm, a zero below the limit just says that nothing was detected. */
    private boolean isLimit(double value) {
        ValueLimits limits = scale.limits();
        return value == limits.lower() || value == limits.upper() || scale.isLog() && value >= 0
                && value < limits.lower();
    }

    /** With no agents, each file is taken as one sensor's log, unless it is of stations. */
    private static int[][] tracks(Dataset data) {
        if (data.hasAgents()) {
            return data.log().tracks();
        }
        return Stations.of(data.space(), data.readings().points()).length > 0 ? new int[0][] : byFile(data);
    }

    private static int[][] byFile(Dataset data) {
        return Sampling.group(data.origins().file(), data.origins().files().size());
    }
}


