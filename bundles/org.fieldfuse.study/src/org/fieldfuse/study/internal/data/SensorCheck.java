package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.gp.Censoring;
import org.fieldfuse.solver.internal.learning.AgentOffsets;
import org.fieldfuse.solver.internal.screening.Screening;
import org.fieldfuse.solver.internal.screening.Stations;
import org.fieldfuse.study.internal.settings.CheckSettings;
import org.fieldfuse.study.result.Finding;

/** Sets whole stations and agents against the others, and takes the agents' offsets out. */
final class SensorCheck {
    /** An agent whose offset is so many times the sd of the field has more wrong with it than its calibration. */
    private static final double WILD_OFFSET = 5;
    private static final int OFFSET_DIGITS = 4;
    /** One that reads wildly, and rises and falls by this factor more or less than the others, has other units. */
    private static final double OTHER_UNITS = 1.35;

    private final CheckSettings.OffsetRule rule;
    private final Ledger ledger;
    private final Engine engine;
    private final Dataset raw;
    private Map<String, Double> offsets;

    SensorCheck(Ledger ledger, Engine engine) {
        rule = ledger.settings().offsets();
        this.ledger = ledger;
        this.engine = engine;
        raw = ledger.data();
        offsets = raw.hasAgents() ? rule.given() : Map.of();
    }

    /** Returns the readings that are left, with their offsets taken out. */
    Trusted run() {
        Trusted trusted = Trusted.of(ledger, corrected(), engine);
        int[][] stations = Stations.of(raw.space(), trusted.data().readings().points());
        trusted = distrust(trusted, trusted.find(screening -> screening.stations(stations)), true);
        if (raw.hasAgents() && raw.log().names().size() > 1) {
            trusted = checkAgents(trusted);
        }
        if (rule.areEstimated() && !offsets.isEmpty()) {
            ledger.assume("the agents read differently, and their offsets are taken out", Remedy.OFFSETS.as("none"));
        }
        return trusted;
    }

    Map<String, Double> offsets() {
        return offsets;
    }

    /** All readings, less their offsets. */
    Dataset corrected() {
        return less(offsets);
    }

    private Trusted checkAgents(Trusted trusted) {
        Set<Integer> spikes = trusted.find(Screening::spikes).stream().map(spike -> trusted.rows()[spike.rows()[0]])
                .collect(Collectors.toSet());
        Trusted corrected = estimateOffsets(trusted, spikes);
        int[][] tracks = corrected.data().log().tracks();
        List<Screening.Contradiction> off = new ArrayList<>(corrected.find(screening -> screening.agents(tracks)));
        List<Screening.Contradiction> wild = rule.areEstimated() ? wildOffsets(corrected, tracks) : List.of();
        off.removeIf(found -> wild.stream().anyMatch(other -> Arrays.equals(found.rows(), other.rows())));
        off.forEach(agent -> followsField(corrected, agent));
        // A wild offset that is all that is wrong, as with kelvins, is mended by taking it out.
        wild.stream().filter(agent -> !followsField(corrected, agent)).forEach(off::add);
        if (2 * off.size() == tracks.length && !ledger.settings().dropsAll()) {
            // Half against half, nothing tells who is right.
            off.forEach(agent -> ledger.enter(Finding.Kind.OFF, Finding.Treatment.KEPT,
                    corrected.amongAll(agent.rows()), rows -> text(rows, agent, false)));
            return corrected;
        }
        if (off.isEmpty() || ledger.settings().keepsAll() || !rule.areEstimated()) {
            return distrust(corrected, off, false);
        }
        // Those that go have no say in the level of the others.
        offsets = Map.of();
        return estimateOffsets(distrust(corrected, off, false), spikes);
    }

    /** Fails if it does so in other units. It is not asked if the study says what to do with all findings. */
    private boolean followsField(Trusted trusted, Screening.Contradiction agent) {
        OptionalDouble gain = isTold() ? OptionalDouble.empty() : trusted.screening().stream()
                .flatMapToDouble(screening -> screening.gain(agent.rows()).stream()).findFirst();
        if (gain.isPresent() && Math.abs(Math.log(gain.getAsDouble())) > Math.log(OTHER_UNITS)) {
            String name = raw.log().names().get(trusted.data().log().agent()[agent.rows()[0]]);
            throw new InputException("The agent " + name + " seems to log " + raw.quantity().name() + " in other "
                    + "units: it reads at another level than the others, and rises and falls far "
                    + (gain.getAsDouble() > 1 ? "more" : "less") + ". Convert its readings, or add "
                    + Remedy.LEAVE_OUT_AGENT.as(name) + ".");
        }
        return gain.isPresent();
    }

    private boolean isTold() {
        return ledger.settings().keepsAll() || ledger.settings().dropsAll();
    }

    private List<Screening.Contradiction> wildOffsets(Trusted corrected, int[][] tracks) {
        double spread = Screening.spread(corrected.data().readings().values());
        List<Screening.Contradiction> wild = IntStream.range(0, tracks.length).filter(agent ->
                tracks[agent].length > 0).mapToObj(agent -> {
                    double offset = offsets.getOrDefault(raw.log().names().get(agent), 0.0);
                    return new Screening.Contradiction(tracks[agent], offset, Math.abs(offset));
                }).filter(agent -> agent.size() > WILD_OFFSET * spread).toList();
        if (2 * wild.size() <= tracks.length) {
            return wild;
        }
        String text = "The agents' levels differ by far more than the field varies, and nothing tells which is right. "
                + "Check their units, leave one out with " + Remedy.LEAVE_OUT_AGENT + ", or give the true "
                + Remedy.OFFSETS + " in place of "
                + Offsets.text(offsets) + ".";
        if (!ledger.settings().keepsAll()) {
            throw new InputException(text);
        }
        engine.progress().warn(text);
        return List.of();
    }

    private Trusted estimateOffsets(Trusted trusted, Set<Integer> spikes) {
        List<String> names = raw.log().names();
        if (!rule.areEstimated() && !rule.mustAgree()) {
            return trusted;
        }
        Censoring limits = raw.scale().censoring();
        Dataset calm = raw.select(Arrays.stream(trusted.rows()).filter(row -> !spikes.contains(row)
                && !limits.isOnLimit(raw.readings().values()[row])).toArray());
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
        if (rule.mustAgree()) {
            throw new InputException("The agents read differently, by "
                    + Numbers.brief(Collections.min(named.values())) + " to "
                    + Numbers.brief(Collections.max(named.values())) + ", and a design that is given whole estimates "
                    + "nothing unasked. Add " + Remedy.OFFSETS.as("auto") + " to take that out, or "
                    + Remedy.OFFSETS.as("none") + ".");
        }
        offsets = named;
        return new Trusted(trusted.rows(), trusted.data().withValues(corrected),
                trusted.screening().map(screening -> screening.with(corrected)));
    }

    private Trusted distrust(Trusted trusted, List<Screening.Contradiction> sensors, boolean areStations) {
        for (Screening.Contradiction sensor : sensors) {
            ledger.enter(Finding.Kind.OFF, Finding.Treatment.LEFT_OUT, trusted.amongAll(sensor.rows()),
                    rows -> text(rows, sensor, areStations));
        }
        return sensors.isEmpty() ? trusted : Trusted.of(ledger, corrected(), engine);
    }

    private String text(int[] rows, Screening.Contradiction sensor, boolean isStation) {
        return ledger.texts().off(new Screening.Contradiction(rows, sensor.error(), sensor.size()), isStation);
    }

    private Dataset less(Map<String, Double> byName) {
        if (byName.isEmpty()) {
            return raw;
        }
        double[] byAgent = raw.log().names().stream().mapToDouble(name -> byName.getOrDefault(name, 0.0)).toArray();
        double[] values = raw.readings().values();
        Censoring limits = raw.scale().censoring();
        return raw.withValues(Vectors.of(values.length, i -> limits.less(values[i], byAgent[raw.log().agent()[i]])));
    }
}

