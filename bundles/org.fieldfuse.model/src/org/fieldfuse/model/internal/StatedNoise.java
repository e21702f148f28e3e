package org.fieldfuse.model.internal;

import java.util.Optional;

import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;

/**
 * How a study's noise column is written.
 *
 * @param isSd whether it holds sds in the units of the value, and not variances in the units that are modelled
 */
public record StatedNoise(String column, boolean isSd, boolean isLog) {

    public static Optional<StatedNoise> of(FileData data) {
        return Optional.ofNullable(data.getNoiseColumn()).map(name -> new StatedNoise(name, data.isNoiseAsSd(),
                data.eContainer() instanceof Study study && study.getCovariance()
                .getTransform() == ValueTransform.LOG));
    }

    /** For a cell that is not negative, beside the value as it is written. */
    public double variance(double cell, double value) {
        return isSd ? Math.pow(cell / scale(value), 2) : cell;
    }

    /** The inverse. */
    public double cell(double variance, double value) {
        return isSd ? Math.sqrt(variance) * scale(value) : variance;
    }

    /** The sd of a logarithm is about that of the value, as a share of it. */
    private double scale(double value) {
        return isLog && value > 0 ? value : 1;
    }
}
