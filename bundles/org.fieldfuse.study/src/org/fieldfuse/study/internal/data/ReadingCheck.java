package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Censoring;
import org.fieldfuse.solver.internal.learning.AgentOffsets;
import org.fieldfuse.solver.internal.screening.FarPlaces;
import org.fieldfuse.solver.internal.screening.Screening;
import org.fieldfuse.solver.internal.screening.Stations;
import org.fieldfuse.solver.internal.screening.StuckRuns;

/**
 * The step that every job's readings pass. It looks for faults from the coarsest to the finest, and what it has found
 * has no say in what it finds next. It also takes the agents' offsets out.
 */
final class ReadingCheck {
    /** An agent whose offset is so many times the sd of the field has more wrong with it than its calibration. */
    private static final double WILD_OFFSET = 5;
    private static final int OFFSET_DIGITS = 4;
    /** Where this share of the readings are spikes, some hid behind others, and a second look finds them. */
    private static final double CROWDED = 0.02;

    private final Study study;
    private final FileData source;
    private final Engine engine;
    private final Dataset raw;
    private final FindingTexts texts;
    private final BitSet suspect = new BitSet();
    private Map<String, Double> offsets;

    /** Some of the readings, with their rows among all, and what sets them against each other. */
    private record Trusted(int[] rows, Dataset data, Optional<Screening> screening) {
        int[] amongAll(int[] own) {
            return Arrays.stream(own).map(i -> rows[i]).toArray();
        }

        List<Screening.Contradiction> find(Function<Screening, List<Screening.Contradiction>> search) {
            return screening.map(search).orElse(List.of()).stream()
                    .map(found -> new Screening.Contradiction(amongAll(found.rows()), found.error(), found.size()))
                    .toList();
        }
    }

    ReadingCheck(Study study, Dataset data, Engine engine) {
        this.study = study;
        this.engine = engine;
        source = (FileData) study.getData();
        raw = data;
        texts = new FindingTexts(data);
        offsets = data.log() == null ? Map.of() : Offsets.given(study);
    }

    /** The readings to use, with the findings, which are also reported. */
    Dataset run() {
        findFarPlaces();
        int[][] stations = findStuck();
        Trusted trusted = trusted();
        List<Screening.Contradiction> off = stations.length == 0 ? List.of() : trusted.find(screening ->
                screening.stations(stations(rest())));
        trusted = distrust(trusted, off, false);
        List<Screening.Contradiction> spikes = trusted.find(Screening::spikes);
        if (raw.log() != null && raw.log().names().size() > 1) {
            Trusted corrected = checkAgents(trusted, spikes);
            spikes = corrected == trusted ? spikes : corrected.find(Screening::spikes);
        }
        distrust(spikes);
        if (spikes.size() > CROWDED * raw.readings().size() + 2) {
            distrust(trusted().find(Screening::spikes));
        }
        Findings findings = texts.finish(dropsOutliers(), offsets);
        findings.warnings().forEach(engine.progress()::warn);
        return (findings.areDropped() ? rest() : less(offsets)).with(findings);
    }

    private void findFarPlaces() {
        int[] far = FarPlaces.find(raw.space(), raw.readings().points());
        for (int[] same : Stations.alike(raw.readings().points().select(far), far.length)) {
            texts.far(Arrays.stream(same).map(i -> far[i]).toArray());
        }
        Arrays.stream(far).forEach(suspect::set);
    }

    /** Returns the stations, if there are any. */
    private int[][] findStuck() {
        Points points = raw.readings().points();
        double[] values = raw.readings().values();
        if (raw.log() != null) {
            // A sensor that stands still has nothing new to read, unless time passes.
            StuckRuns.find(raw.log().tracks(), values, run -> suspect.get(run[0]) || isOnLimit(run[0])
                    || isStill(points,
                    run)).forEach(run -> stuck(run, true));
        }
        int[][] stations = stations(raw);
        boolean hasTime = raw.space().axes().stream().anyMatch(Axis::isTime);
        Set<Integer> wholeLengths = Arrays.stream(stations).map(rows -> rows.length).collect(Collectors.toSet());
        StuckRuns.find(stations, values, run -> suspect.get(run[0]) || isOnLimit(run[0]) || isStill(points, run)
                || !hasTime && !wholeLengths.contains(run.length)).forEach(run -> stuck(run, false));
        return stations;
    }

    private static int[][] stations(Dataset data) {
        return Stations.of(data.space(), data.readings().points());
    }

    private boolean isOnLimit(int row) {
        return raw.quantity().scale().censoring().isOnLimit(raw.readings().values()[row]);
    }

    private static boolean isStill(Points points, int[] run) {
        return Stations.alike(points.select(run), run.length / 4).length > 0;
    }

    private void stuck(int[] run, boolean isAgent) {
        texts.stuck(run, isAgent);
        Arrays.stream(run).forEach(suspect::set);
    }

    private Trusted checkAgents(Trusted trusted, List<Screening.Contradiction> spikes) {
        Trusted corrected = estimateOffsets(trusted, spikes);
        int[][] tracks = corrected.data().log().tracks();
        List<Screening.Contradiction> off = new ArrayList<>(corrected.find(screening -> screening.agents(tracks)));
        List<Screening.Contradiction> wild = Offsets.areEstimated(study) ? wildOffsets(corrected, tracks) : List.of();
        off.removeIf(found -> wild.stream().anyMatch(other -> Arrays.equals(found.rows(), other.rows())));
        off.addAll(wild);
        if (off.isEmpty() || !dropsOutliers() || !Offsets.areEstimated(study)) {
            return distrust(corrected, off, true);
        }
        // Those that go have no say in the level of the others.
        offsets = Map.of();
        return estimateOffsets(distrust(corrected, off, true), spikes);
    }

    private List<Screening.Contradiction> wildOffsets(Trusted corrected, int[][] tracks) {
        double spread = Screening.spread(corrected.data().readings().values());
        List<Screening.Contradiction> wild = IntStream.range(0, tracks.length).filter(agent ->
                tracks[agent].length > 0).mapToObj(agent -> {
            double offset = offsets.getOrDefault(raw.log().names().get(agent), 0.0);
            return new Screening.Contradiction(corrected.amongAll(tracks[agent]), offset, Math.abs(offset));
        }).filter(agent -> agent.size() > WILD_OFFSET * spread).toList();
        if (2 * wild.size() <= tracks.length) {
            return wild;
        }
        engine.progress().warn("The agents' levels differ by far more than the field varies, and nothing tells which "
                + "is right. The map lies between them. "
                + "Check their units, or give the true --offsets in place of " + String.join(",",
                Offsets.entries(offsets)) + ".");
        return List.of();
    }

    private boolean dropsOutliers() {
        return Boolean.TRUE.equals(source.getDropOutliers());
    }

    private Trusted estimateOffsets(Trusted trusted, List<Screening.Contradiction> spikes) {
        List<String> names = raw.log().names();
        boolean areWanted = Offsets.areEstimated(study);
        if (!areWanted && !source.getOffsets().isEmpty() || names.size() > AgentOffsets.MOST_AGENTS) {
            return trusted;
        }
        Set<Integer> wild = spikes.stream().map(spike -> spike.rows()[0]).collect(Collectors.toSet());
        Dataset calm = raw.select(Arrays.stream(trusted.rows()).filter(row -> !wild.contains(row)
                && !isOnLimit(row)).toArray());
        Optional<double[]> found = calm.readings().size() == 0 ? Optional.empty() : AgentOffsets.estimate(engine,
                Extensions.families(), calm.sample(0), names.size());
        if (found.isEmpty()) {
            return trusted;
        }
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(a -> named.put(names.get(a), Numbers.round(found.get()[a],
                OFFSET_DIGITS)));
        double[] corrected = Vectors.select(less(named).readings().values(), trusted.rows());
        // They were fitted to a sample, in which a patch of the field can pass for an offset.
        if (trusted.screening().filter(screening -> screening.agreesBetter(trusted.data().log().agent(), corrected))
                .isEmpty()) {
            return trusted;
        }
        if (!areWanted) {
            engine.progress().warn("The agents read differently, by " + Numbers.brief(Collections.min(named.values()))
                    + " to " + Numbers.brief(Collections.max(named.values()))
                    + ", and a design that is given whole uses readings as they are. Add --offsets auto to take that "
                    + "out, or --offsets none.");
            return trusted;
        }
        offsets = named;
        Dataset data = rest();
        return new Trusted(trusted.rows(), data, trusted.screening().map(screening -> screening.with(data.readings()
                .values())));
    }

    private void distrust(List<Screening.Contradiction> spikes) {
        for (Screening.Contradiction spike : spikes) {
            texts.spike(spike.rows()[0], spike.error());
            suspect.set(spike.rows()[0]);
        }
    }

    private Trusted distrust(Trusted trusted, List<Screening.Contradiction> sensors, boolean areAgents) {
        for (Screening.Contradiction sensor : sensors) {
            texts.off(sensor, areAgents);
            Arrays.stream(sensor.rows()).forEach(suspect::set);
        }
        return sensors.isEmpty() ? trusted : trusted();
    }

    private Trusted trusted() {
        Dataset data = rest();
        return new Trusted(trustedRows(), data, Screening.of(engine, data.space(), data.readings(), data.sample(0)
                .roughUnits()));
    }

    private int[] trustedRows() {
        return IntStream.range(0, raw.readings().size()).filter(row -> !suspect.get(row)).toArray();
    }

    private Dataset rest() {
        return suspect.isEmpty() ? less(offsets) : less(offsets).select(trustedRows());
    }

    private Dataset less(Map<String, Double> byName) {
        if (byName.isEmpty()) {
            return raw;
        }
        double[] byAgent = raw.log().names().stream().mapToDouble(name -> byName.getOrDefault(name, 0.0)).toArray();
        double[] values = raw.readings().values();
        Censoring limits = raw.quantity().scale().censoring();
        return raw.withValues(Vectors.of(values.length, i -> limits.less(values[i], byAgent[raw.log().agent()[i]])));
    }
}
