package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.solver.internal.screening.Doubt;
import org.fieldfuse.solver.internal.screening.FarPlaces;
import org.fieldfuse.solver.internal.screening.Screening;
import org.fieldfuse.solver.internal.screening.Stations;
import org.fieldfuse.study.internal.settings.CheckSettings;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Finding;

/**
 * The step that every job's readings pass. It leaves out {@link NonReadings}, models the values, and then sets sensors
 * and single readings against the others, from the coarsest fault to the finest.
 */
public final class ReadingCheck {
    /** Where this share of the readings are spikes they are no lone peaks, and some hid behind others. */
    private static final double CROWDED = 0.02;

    private final CheckSettings settings;
    private final Engine engine;
    private final Ledger ledger;
    private final List<Doubt> doubts = new ArrayList<>();
    private double addedNoise;

    /** For readings whose values are as they are written. */
    public ReadingCheck(CheckSettings settings, List<String> paths, Dataset written, Engine engine) {
        this.settings = settings;
        this.engine = engine;
        ledger = new Ledger(settings, paths, written);
    }

    /** Some places, with a finding for those that lie far from the others. */
    public static Dataset withFarPlaces(Dataset data) {
        Points places = data.readings().points();
        Points far = places.select(FarPlaces.find(data.space(), places));
        return far.size() == 0 ? data : data.with(new Findings(List.of(new Finding(Finding.Kind.FAR,
                Finding.Treatment.KEPT, "far from all others", far.rows(), List.of(), Optional.empty())), Map.of(),
                List.of(), 0, Account.NONE, List.of(), Optional.empty()));
    }

    /** The readings to use, with the findings, where they are all of a study's or a fair sample. */
    public Dataset run() {
        ValueScale scale = model(data -> Angles.unwound(data, engine));
        if (ledger.data().scale().isVector() && !scale.isVector()) {
            requireFreeMean();
            ledger.assume("the directions point every way, so their sine and cosine are mapped",
                    Remedy.TRANSFORM.as("none"));
        }
        findFarPlaces();
        return compare();
    }

    /** The same for a part of them. The settings must have the scale and the offsets that the sample gave. */
    public Dataset runOnPart(Precedent sample) {
        double[] values = ledger.data().readings().values();
        sample.codes().stream().sorted().map(code -> IntStream.range(0, values.length).filter(row ->
                values[row] == code)
                .toArray()).forEach(rows -> ledger.enter(Finding.Kind.CODE, Finding.Treatment.LEFT_OUT, rows,
                        ledger.texts()::code));
        ledger.settle();
        if (ledger.trusted().length == 0) {
            return ledger.close(Map.of(), List.of(), 0);
        }
        model(data -> Angles.following(sample.directions(), data));
        return compare();
    }

    private ValueScale model(UnaryOperator<Dataset> unwind) {
        new NonReadings(ledger, settings.scale().given(), engine).find();
        ValueScale scale = ScaleChoice.of(ledger, engine);
        ledger.replace(unwind.apply(ModelledValues.of(ledger.data(), scale, engine.progress())));
        return scale;
    }

    private Dataset compare() {
        SensorCheck sensors = new SensorCheck(ledger, engine);
        Trusted trusted = sensors.run();
        ledger.replace(sensors.corrected());
        trusted.screening().ifPresent(screening -> treatSingleReadings(trusted, screening));
        return ledger.close(sensors.offsets(), List.copyOf(doubts), addedNoise);
    }

    private void requireFreeMean() {
        if (settings.scale().hasFixedMean()) {
            throw new InputException("The directions in " + ledger.data().quantity().name() + " point every way, so "
                    + "no one direction is their mean. Leave the mean to be fitted.");
        }
    }

    private void findFarPlaces() {
        Points points = ledger.data().readings().points();
        int[] far = Arrays.stream(FarPlaces.find(ledger.data().space(), points)).filter(row -> !ledger.isSuspect(row))
                .toArray();
        for (int[] same : Stations.alike(points.select(far), far.length)) {
            ledger.enter(Finding.Kind.FAR, Finding.Treatment.KEPT, Arrays.stream(same).map(i -> far[i]).toArray(),
                    ledger.texts()::far);
        }
    }

    private void treatSingleReadings(Trusted trusted, Screening screening) {
        List<Screening.Contradiction> spikes = screening.spikes();
        if (spikes.size() > CROWDED * trusted.rows().length + 2) {
            enter(trusted, spikes, Finding.Treatment.LEFT_OUT);
            Trusted rest = Trusted.of(ledger, ledger.data(), engine);
            rest.screening().ifPresent(again -> {
                List<Screening.Contradiction> hidden = again.spikes();
                enter(rest, hidden, Finding.Treatment.LEFT_OUT);
                weigh(again, hidden, rest);
            });
            return;
        }
        boolean hasWeights = weigh(screening, spikes, trusted);
        enter(trusted, spikes, hasWeights ? Finding.Treatment.LEFT_OUT : Finding.Treatment.DOUBTED);
        List<Screening.Contradiction> lone = spikes.stream().filter(spike -> !ledger.isWanted(trusted.rows()[spike
                .rows()[0]])).toList();
        if (!hasWeights && !lone.isEmpty() && !settings.keepsAll() && !settings.dropsAll()) {
            doubts.add(screening.doubt(lone));
        }
    }

    private void enter(Trusted trusted, List<Screening.Contradiction> spikes, Finding.Treatment treatment) {
        spikes.forEach(spike -> ledger.enter(Finding.Kind.SPIKE, treatment, trusted.amongAll(spike.rows()),
                rows -> ledger.texts().spike(rows[0], spike.error())));
    }

    /** Gives weights to the readings that are no spikes, if that helps. */
    private boolean weigh(Screening screening, List<Screening.Contradiction> spikes, Trusted trusted) {
        Readings readings = ledger.data().readings();
        if (settings.keepsAll() || settings.isExact()
                || ledger.data().origins().areCells()
                || ledger.data().scale().censoring().count(readings) > 0) {
            return false;
        }
        int[] wild = spikes.stream().mapToInt(spike -> spike.rows()[0]).toArray();
        double[] further = screening.without(wild).weights().orElse(null);
        if (further == null) {
            return false;
        }
        int[] rows = trusted.amongAll(Folds.rest(wild, trusted.rows().length));
        int[] noisy = IntStream.range(0, rows.length).filter(i -> further[i] > 0 && !ledger.isWanted(rows[i]))
                .toArray();
        double[] noise = Vectors.of(readings.size(), readings::ownNoise);
        Arrays.stream(noisy).forEach(i -> noise[rows[i]] += further[i]);
        addedNoise = Arrays.stream(noisy).mapToDouble(i -> further[i]).sum() / rows.length;
        ledger.replace(ledger.data().withReadings(new Readings(readings.points(), readings.values(), noise)));
        ledger.enter(Finding.Kind.NOISY, Finding.Treatment.WEIGHTED, Arrays.stream(noisy).map(i -> rows[i]).toArray(),
                ledger.texts()::noisy);
        return true;
    }
}


