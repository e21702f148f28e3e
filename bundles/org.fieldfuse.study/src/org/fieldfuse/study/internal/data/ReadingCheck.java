package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.solver.internal.screening.Doubt;
import org.fieldfuse.solver.internal.screening.FarPlaces;
import org.fieldfuse.solver.internal.screening.Screening;
import org.fieldfuse.solver.internal.screening.Stations;

/**
 * The step that every job's readings pass. It leaves out {@link NonReadings}, models the values, and then sets sensors
 * and single readings against the others, from the coarsest fault to the finest.
 */
final class ReadingCheck {
    /** Where this share of the readings are spikes they are no lone peaks, and some hid behind others. */
    private static final double CROWDED = 0.02;

    private final Study study;
    private final Engine engine;
    private final Ledger ledger;
    private final List<Doubt> doubts = new ArrayList<>();
    private double addedNoise;

    /** For readings whose values are as they are written. */
    ReadingCheck(Study study, Dataset written, Engine engine) {
        this.study = study;
        this.engine = engine;
        ledger = new Ledger((FileData) study.getData(), written);
    }

    /** The readings to use, with the findings. Only all of a study's can tell its scale and extent. */
    Dataset run(boolean areAll) {
        new NonReadings(ledger, ValueScale.of(study), engine).find();
        ValueScale scale = areAll ? ScaleChoice.of(study, ledger, engine) : ValueScale.of(study);
        ledger.replace(Angles.unwound(ModelledValues.of(ledger.data(), scale, engine.progress()), engine));
        if (ledger.data().quantity().scale().isVector() && !scale.isVector()) {
            requireFreeMean();
            ledger.assume("the directions point every way, so their sine and cosine are mapped", "--transform none");
        }
        if (areAll) {
            findFarPlaces();
        }
        SensorCheck sensors = new SensorCheck(study, ledger, engine);
        Trusted trusted = sensors.run();
        ledger.replace(sensors.corrected());
        trusted.screening().ifPresent(screening -> treatSingleReadings(trusted, screening));
        return ledger.close(sensors.offsets(), List.copyOf(doubts), addedNoise);
    }

    private void requireFreeMean() {
        MeanRule mean = Studies.mean(study);
        if (mean != null && mean.kind() == MeanRule.Kind.FIXED) {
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
        if (!hasWeights && !lone.isEmpty() && !ledger.keepsAll() && !ledger.dropsAll()) {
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
        if (ledger.keepsAll() || Objects.equals(study.getCovariance().getNoise(), 0.0)
                || ledger.data().origins().areCells()
                || ledger.data().quantity().scale().censoring().count(readings) > 0) {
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
