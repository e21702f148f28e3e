package org.fieldfuse.study.internal.design;

import java.util.Arrays;

import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.settings.Settings;

/** What fitting and layout need to know of all readings, where the dataset at hand may be only a sample of them. */
public interface Census {

    /** Of a dataset that has them all. Of a phenomenon, no more sites are learned from than agents will read. */
    static Census of(Dataset data, Settings settings, Engine engine) {
        return new Census() {
            @Override
            public long readings() {
                return data.readings().size();
            }

            @Override
            public Sample dense() {
                return (!settings.isExplored() ? data : data.select(Sampling.thin(data.readings().points().indices(),
                        (int) settings.observations(readings()), Sampling.stream(settings.seed(), "pilot", 0))))
                        .sample(settings.seed());
            }

            @Override
            public long fullest(Partition partition) {
                return Arrays.stream(partition.members(data.readings().points(), engine.workers()))
                        .mapToInt(rows -> rows.length).max().orElseThrow();
            }
        };
    }

    long readings();

    /** Readings that lie as close together as all do, to learn and calibrate from. */
    Sample dense();

    /** Whether one Gaussian process may take them all, if they are few. */
    default boolean allowsExact() {
        return true;
    }

    /** How many readings the fullest area has. */
    long fullest(Partition partition);
}
