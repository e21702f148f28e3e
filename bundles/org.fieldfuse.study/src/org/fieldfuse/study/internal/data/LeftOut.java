package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.score.Folds;

/** Takes out the readings that a study names by their lines or their agents. */
final class LeftOut {
    private static final int RANGES = 20;

    private LeftOut() {
    }

    static Dataset from(Dataset data, FileData source, Progress progress) {
        if (source.getLeftOutLines().isEmpty() && source.getLeftOutAgents().isEmpty()) {
            return data;
        }
        Origins origins = data.origins();
        BitSet named = origins.named(source.getLeftOutLines(), source.getPaths());
        for (String entry : source.getLeftOutLines()) {
            LineRange range = LineRange.parse(entry);
            int file = range.fileAmong(source.getPaths());
            if (named.stream().noneMatch(row -> origins.file()[row] == file && origins.line()[row] >= range.from()
                    && origins.line()[row] <= range.to())) {
                warnOfNone("at " + entry, progress);
            }
        }
        for (String name : source.getLeftOutAgents()) {
            int agent = data.log().names().indexOf(name);
            int[] rows = IntStream.range(0, data.readings().size()).filter(row -> data.log().agent()[row] == agent)
                    .toArray();
            if (rows.length == 0) {
                warnOfNone("by the agent '" + name + "'", progress);
            }
            Arrays.stream(rows).forEach(named::set);
        }
        if (named.cardinality() == data.readings().size()) {
            throw new InputException("Every reading is left out. Name fewer lines or agents.");
        }
        if (!named.isEmpty()) {
            progress.note("left out: " + origins.describe(RANGES, named.stream().toArray()));
        }
        return data.select(Folds.rest(named.stream().toArray(), data.readings().size()));
    }

    private static void warnOfNone(String which, Progress progress) {
        progress.warn("There is no reading " + which
                + " to leave out. If it lies outside the bounds, it is out already.");
    }
}
