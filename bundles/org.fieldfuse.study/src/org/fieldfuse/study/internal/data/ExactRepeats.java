package org.fieldfuse.study.internal.data;

import java.util.Arrays;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.screening.Stations;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Readings with no noise must agree wherever they share a place. */
public final class ExactRepeats {
    private ExactRepeats() {
    }

    /** Fails with the two that differ most. */
    public static void require(Dataset data) {
        Readings readings = data.readings();
        double[] values = readings.values();
        int[] worst = {0, 0};
        for (int[] rows : Stations.alike(readings.points(), readings.size())) {
            int[] exact = Arrays.stream(rows).filter(row -> readings.ownNoise(row) == 0).toArray();
            for (int row : exact) {
                if (Math.abs(values[row] - values[exact[0]]) > Math.abs(values[worst[1]] - values[worst[0]])) {
                    worst = new int[] {exact[0], row};
                }
            }
        }
        if (worst[0] != worst[1]) {
            ValueScale scale = data.scale();
            throw new InputException("With a noise of 0, readings at one place must agree. But " + data.origins()
                    .describe(1, worst[0]) + " has "
                    + Numbers.exact(Numbers.round(scale.original(values[worst[0]]), 10)) + ", and " + data.origins()
                    .describe(1, worst[1]) + " has "
                    + Numbers.exact(Numbers.round(scale.original(values[worst[1]]), 10))
                    + ". Leave out " + Remedy.NOISE + " to have it learned, or keep one reading of each place.");
        }
    }
}

