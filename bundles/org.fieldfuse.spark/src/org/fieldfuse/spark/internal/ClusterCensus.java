package org.fieldfuse.spark.internal;

import java.util.Arrays;

import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.study.internal.design.Census;
import org.fieldfuse.study.internal.settings.Settings;

/** Answers for all readings on a cluster what the driver's sample cannot. */
final class ClusterCensus implements Census {

    private final ClusterReadings readings;
    private final Lazy<Sample> dense;

    ClusterCensus(ClusterReadings readings, Settings settings) {
        this.readings = readings;
        boolean learns = !Studies.isPriorGiven(settings.study()) || settings.layout().fusion().calibrate()
                .orElse(false);
        dense = new Lazy<>(() -> readings.isWhole() || !learns ? readings.sample().sample(settings.seed())
                : Patches.gather(readings, readings.sample(), settings.seed()));
    }

    @Override
    public long readings() {
        return readings.batches().size();
    }

    @Override
    public Sample dense() {
        return dense.get();
    }

    @Override
    public boolean allowsExact() {
        return false;
    }

    @Override
    public long fullest(Partition partition) {
        return Arrays.stream(readings.batches().count(partition)).max().orElseThrow();
    }
}
