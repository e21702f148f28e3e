package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.study.internal.settings.CheckSettings;

/** Takes out the readings that a study names by their rows or their agents. */
public final class LeftOut {

    private static final int RANGES = 20;

    private LeftOut() {
    }

    /** It is told of what names no reading, and fails if none is left. */
    public static ReadingTable from(ReadingTable table, List<String> paths, CheckSettings.Named named,
            Progress progress) {
        BitSet rows = rows(table, paths, named, which -> progress.warn("There is no reading " + which
                + " to leave out. If it was changed, or lies outside the bounds, nothing is amiss."));
        if (rows.isEmpty()) {
            return table;
        }
        if (rows.cardinality() == table.size()) {
            throw new InputException("Every reading is left out. Name fewer lines or agents.");
        }
        progress.note("left out: " + table.column(Origins.class).orElseThrow().describe(RANGES,
                rows.stream().toArray()));
        return table.select(Folds.rest(rows.stream().toArray(), table.size()));
    }

    /** For a part of the readings, in silence. */
    public static ReadingTable fromPart(ReadingTable table, List<String> paths, CheckSettings.Named named) {
        return table.select(Folds.rest(rows(table, paths, named, which -> { }).stream().toArray(), table.size()));
    }

    private static BitSet rows(ReadingTable table, List<String> paths, CheckSettings.Named named,
            Consumer<String> lacking) {
        List<int[]> found = new ArrayList<>(NamedRows.find(table.column(Origins.class).orElseThrow(), paths,
                named.leftOut()));
        IntStream.range(0, found.size()).filter(entry -> found.get(entry).length == 0)
                .forEach(entry -> lacking.accept("at " + named.leftOut().get(entry).lines()));
        for (String name : named.leftOutAgents()) {
            AgentLog log = table.column(AgentLog.class).orElseThrow();
            int agent = log.names().indexOf(name);
            found.add(IntStream.range(0, table.size()).filter(row -> log.agent()[row] == agent).toArray());
            if (found.get(found.size() - 1).length == 0) {
                lacking.accept("by the agent '" + name + "'");
            }
        }
        return NamedRows.union(found);
    }
}
