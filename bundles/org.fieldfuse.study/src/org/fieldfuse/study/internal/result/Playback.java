package org.fieldfuse.study.internal.result;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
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
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.result.Snapshot.TrackPoint;

/** One method's run of the shown trial, step by step. */
public final class Playback {
    /** The events in which a watcher notes what a live agent says of itself. No other changes a holding there. */
    private static final Set<EventKind> OBSERVED = EnumSet.of(EventKind.JOIN, EventKind.HOLD, EventKind.RELEASE,
            EventKind.FAIL);

    private final List<TeamEvent> events;
    private final List<TrackPoint> tracks;
    private final boolean isLive;
    private final boolean carriesOne;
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
            return hasFailed ? "failed" : holds.stream().map(held -> held + (held == area ? " (current)" : ""))
                    .collect(Collectors.joining(", "));
        }
    }

    public Playback(Results results, String method) {
        events = results.events().stream()
                .filter(each -> results.info().isShown(each.trial()) && each.trial().method().equals(method))
                .map(TeamEvent.InTrial::event).toList();
        tracks = results.snapshot().tracks();
        isLive = results.info().isLive();
        carriesOne = Method.named(method).sharing() != Method.Sharing.LAZY;
        steps = IntStream.concat(events.stream().mapToInt(TeamEvent::step), tracks.stream().mapToInt(TrackPoint::step))
                .sorted().distinct().toArray();
    }

    /** A run's methods, those with the paper's protocol first. */
    public static List<String> methods(Results results) {
        return results.methods().stream().map(Method::named)
                .sorted(Comparator.comparing(method -> !(method.transfers()
                && method.sharing() == Method.Sharing.LAZY)))
                .map(Method::id).toList();
    }

    /** The steps at which something happens. */
    public int[] steps() {
        return steps.clone();
    }

    /** The step at a place of {@link #steps}, or the last. */
    public int stepAt(int index) {
        return steps.length == 0 ? 0 : steps[Math.min(index, steps.length - 1)];
    }

    public List<TeamEvent> eventsAt(int step) {
        return events.stream().filter(event -> event.step() == step).toList();
    }

    public List<TeamEvent> eventsUpTo(int step) {
        return events.stream().filter(event -> event.step() <= step).toList();
    }

    /** Every agent that has started, once a step is over. */
    public List<AgentState> agents(int step, int trailLength) {
        Map<String, Deque<double[]>> trails = new LinkedHashMap<>();
        Map<String, Integer> areas = new HashMap<>();
        tracks.stream().takeWhile(point -> point.step() <= step).forEach(point -> {
            Deque<double[]> trail = trails.computeIfAbsent(point.agent(), name -> new ArrayDeque<>());
            trail.add(new double[] {point.x(), point.y()});
            if (trail.size() > trailLength) {
                trail.pop();
            }
            areas.put(point.agent(), point.area());
        });
        Map<String, SortedSet<Integer>> holds = new HashMap<>();
        Function<String, SortedSet<Integer>> of = name -> holds.computeIfAbsent(name, n -> new TreeSet<>());
        Set<String> failed = new HashSet<>();
        eventsUpTo(step).stream().filter(event -> !isLive || OBSERVED.contains(event.kind())).forEach(event -> {
            Set<Integer> own = of.apply(event.agent());
            switch (event.kind()) {
                case ENTER -> areas.put(event.agent(), event.area());
                case SUMMARISE, PROMOTE, TRANSFER -> {
                    own.removeIf(held -> carriesOne);
                    own.add(event.area());
                }
                case JOIN -> failed.remove(event.agent());
                case HOLD -> own.add(event.area());
                case RELEASE -> own.remove(event.area());
                case HAND_OVER -> move(own, of.apply(event.peer()), event.area());
                case RETRIEVE -> move(of.apply(event.peer()), own, event.area());
                case FAIL -> {
                    failed.add(event.agent());
                    own.clear();
                }
                default -> {
                    // The other events change no holding.
                }
            }
        });
        return trails.entrySet().stream().map(entry -> new AgentState(entry.getKey(), areas.get(entry.getKey()),
                failed.contains(entry.getKey()), List.copyOf(entry.getValue()), of.apply(entry.getKey()))).toList();
    }

    private static void move(Set<Integer> from, Set<Integer> to, int area) {
        from.remove(area);
        to.add(area);
    }
}
