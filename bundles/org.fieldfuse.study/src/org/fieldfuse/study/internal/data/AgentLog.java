package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;

/**
 * Who took each reading, and when.
 *
 * @param agent for each reading, an index into the names
 * @param time for each reading, or null
 */
public record AgentLog(List<String> names, int[] agent, double[] time) implements ReadingColumn {

    /** The agent of the rows that name none. */
    public static final String UNNAMED = "(unnamed)";

    /**
     * From a table whose label can be blank. Where most are, a name holds until the next, as in a log that gives it
     * once for each pass. Otherwise a blank belongs to the agent on both sides of it, or else to one of its own.
     */
    static AgentLog of(Table table, double[] time) {
        int blank = table.labelNames().indexOf("");
        int[] agent = table.labels();
        if (blank < 0) {
            return new AgentLog(table.labelNames(), agent, time);
        }
        boolean holds = 2 * Arrays.stream(agent).filter(label -> label == blank).count() > agent.length;
        int[] filled = agent.clone();
        for (int f = 0, start = 0; f < table.fileEnds().length; start = table.fileEnds()[f++]) {
            for (int from = start, to = start + 1; from < table.fileEnds()[f]; to++) {
                if (to == table.fileEnds()[f] || agent[to] != blank) {
                    boolean isSame = to < table.fileEnds()[f] && agent[to] == agent[from];
                    Arrays.fill(filled, from + 1, to, holds || isSame ? agent[from] : blank);
                    from = to;
                }
            }
        }
        List<String> names = new ArrayList<>(table.labelNames());
        if (Arrays.stream(filled).anyMatch(label -> label == blank)) {
            names.set(blank, UNNAMED);
            return new AgentLog(names, filled, time);
        }
        names.remove(blank);
        return new AgentLog(names, Arrays.stream(filled).map(label -> label > blank ? label - 1 : label).toArray(),
                time);
    }

    /** For each agent, its rows in the order in which it took them. */
    public int[][] tracks() {
        return Arrays.stream(Sampling.group(agent, names.size())).map(rows -> time == null ? rows
                : Arrays.stream(rows).boxed().sorted(Comparator.comparingDouble(row -> time[row])).mapToInt(row -> row)
                        .toArray()).toArray(int[][]::new);
    }

    @Override
    public AgentLog join(List<ReadingColumn> parts) {
        List<AgentLog> logs = parts.stream().map(AgentLog.class::cast).toList();
        Map<String, Integer> numbers = new LinkedHashMap<>();
        logs.forEach(log -> log.names.forEach(name -> numbers.putIfAbsent(name, numbers.size())));
        return new AgentLog(List.copyOf(numbers.keySet()), logs.stream().flatMapToInt(log -> Arrays.stream(log.agent)
                .map(own -> numbers.get(log.names.get(own)))).toArray(), time == null ? null
                        : Vectors.join(logs.stream().map(AgentLog::time).toList()));
    }

    @Override
    public AgentLog select(int[] rows) {
        return new AgentLog(names, Arrays.stream(rows).map(row -> agent[row]).toArray(),
                time == null ? null : Vectors.select(time, rows));
    }
}
