package org.fieldfuse.study.internal.result;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** One method's run of the shown trial, step by step. */
public final class Playback {
    /** The events in which a watcher notes what a live agent says of itself. No other changes a holding there. */
    private static final Set<String> OBSERVED = Set.of("join", "hold", "release", "fail");
    private final ResultTable events;
    private final ResultTable tracks;
    private final int[] steps;

    /**
     * An agent at some step.
     *
     * @param trail its last few places, as x and y
     * @param holds the areas whose summaries it holds
     */
    public record AgentState(String name, int area, boolean hasFailed, List<double[]> trail, SortedSet<Integer> holds) {
        /** Such as "2 (current), 0, 1". */
        public String describeHoldings() {
            return holds.stream().map(held -> held + (held == area ? " (current)" : ""))
                    .collect(Collectors.joining(", "));
        }
    }

    public Playback(Results results, String method) {
        events = results.shownTrial(Sheet.EVENTS).where("method", method);
        tracks = results.get(Sheet.TRACKS);
        steps = DoubleStream.concat(Arrays.stream(events.numbers("step")), Arrays.stream(tracks.numbers("step")))
                .mapToInt(step -> (int) step).sorted().distinct().toArray();
    }

    /** A run's methods, those with the paper's protocol first. */
    public static List<String> methods(Results results) {
        return results.methods().stream().sorted(Comparator.comparing(id -> !id.startsWith("ass"))).toList();
    }

    /** The steps at which something happens. */
    public int[] steps() {
        return steps.clone();
    }

    /** The step at a place of {@link #steps}, or the last. */
    public int stepAt(int index) {
        return steps.length == 0 ? 0 : steps[Math.min(index, steps.length - 1)];
    }

    /** What each agent holds once a step is over, in the columns "agent" and "value". */
    public ResultTable holdings(int step) {
        return new ResultTable(List.of("agent", "value"), agents(step, 1).stream()
                .map(agent -> ResultTable.row(agent.name(),
                agent.hasFailed() ? "failed" : agent.describeHoldings())).toList());
    }

    public ResultTable eventsAt(int step) {
        return events.where("step", (double) step);
    }

    public ResultTable eventsUpTo(int step) {
        int column = events.indexOf("step");
        return events.where(row -> (Double) row.get(column) <= step);
    }

    /** Every agent that has started, once a step is over. */
    public List<AgentState> agents(int step, int trailLength) {
        Map<String, Deque<double[]>> trails = new LinkedHashMap<>();
        Map<String, Integer> areas = new HashMap<>();
        for (int row = 0; row < tracks.size() && tracks.number(row, "step") <= step; row++) {
            Deque<double[]> trail = trails.computeIfAbsent(tracks.text(row, "agent"), name -> new ArrayDeque<>());
            trail.add(new double[] {tracks.number(row, "x"), tracks.number(row, "y")});
            if (trail.size() > trailLength) {
                trail.pop();
            }
            areas.put(tracks.text(row, "agent"), (int) tracks.number(row, "area"));
        }
        Map<String, SortedSet<Integer>> holds = new HashMap<>();
        Function<String, SortedSet<Integer>> of = name -> holds.computeIfAbsent(name, n -> new TreeSet<>());
        Set<String> failed = new HashSet<>();
        boolean carriesOne = events.where(row -> List.of("hand-over", "backup", "construct")
                .contains(row.get(events.indexOf("event")))).size() == 0;
        boolean isLive = events.size() > 0 && events.text(0, "event").equals("join");
        for (int row = 0; row < events.size() && events.number(row, "step") <= step; row++) {
            if (isLive && !OBSERVED.contains(events.text(row, "event"))) {
                continue;
            }
            String agent = events.text(row, "agent");
            Integer area = (int) events.number(row, "area");
            switch (events.text(row, "event")) {
                case "enter" -> areas.put(agent, area);
                case "summarise", "promote", "transfer" -> {
                    of.apply(agent).removeIf(held -> carriesOne);
                    of.apply(agent).add(area);
                }
                case "join" -> failed.remove(agent);
                case "hold" -> of.apply(agent).add(area);
                case "release" -> of.apply(agent).remove(area);
                case "hand-over" -> move(of.apply(agent), of.apply(events.text(row, "peer")), area);
                case "retrieve" -> move(of.apply(events.text(row, "peer")), of.apply(agent), area);
                case "fail" -> {
                    failed.add(agent);
                    of.apply(agent).clear();
                }
                default -> {
                    // The other events change no holding.
                }
            }
        }
        return trails.entrySet().stream().map(entry -> new AgentState(entry.getKey(), areas.get(entry.getKey()),
                failed.contains(entry.getKey()), List.copyOf(entry.getValue()), of.apply(entry.getKey()))).toList();
    }

    private static void move(Set<Integer> from, Set<Integer> to, Integer area) {
        from.remove(area);
        to.add(area);
    }
}
