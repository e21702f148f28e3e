package org.fieldfuse.charts.internal;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Snapshot.MapCell;

/** What a map of results can show. All is in the units of the readings, unless it says otherwise. */
public enum MapLayer {
    MEAN("Mean", Palette.FIELD),
    SD("Standard deviation", Palette.UNCERTAINTY),
    LOG_VARIANCE("Log-variance", Palette.UNCERTAINTY),
    ERROR("Error", Palette.ERROR),
    TRUTH("Truth", Palette.FIELD),
    EXCEEDANCE("Probability of exceeding", Palette.UNCERTAINTY),
    LOG_MEAN("Mean of the logarithm", Palette.FIELD),
    LOG_SD("Standard deviation of the logarithm", Palette.UNCERTAINTY);

    private final String title;
    private final Palette palette;

    MapLayer(String title, Palette palette) {
        this.title = title;
        this.palette = palette;
    }

    /** Those that a run has numbers for. */
    public static List<MapLayer> of(Results results) {
        boolean hasTruth = results.snapshot().map().stream().anyMatch(cell -> Double.isFinite(cell.truth()));
        return Arrays.stream(values()).filter(layer -> switch (layer) {
            case ERROR, TRUTH -> hasTruth;
            case LOG_MEAN, LOG_SD -> results.info().quantity().scale().isLog();
            case EXCEEDANCE -> !results.info().quantity().scale().isAngle();
            default -> true;
        }).toList();
    }

    public String title() {
        return title;
    }

    Palette palette() {
        return palette;
    }

    double value(MapCell modelled, Quantity quantity, double threshold) {
        MapCell cell = modelled.original(quantity);
        return switch (this) {
            case MEAN -> cell.mean();
            case SD -> cell.sd();
            case LOG_VARIANCE -> 2 * Math.log(cell.sd());
            case ERROR -> cell.mean() - quantity.scale().nearest(cell.truth(), cell.mean());
            case TRUTH -> cell.truth();
            case EXCEEDANCE -> quantity.scale().chanceAbove(threshold, modelled.mean(), modelled.sdField()
                    * modelled.sdField());
            case LOG_MEAN -> modelled.mean();
            case LOG_SD -> modelled.sd();
        };
    }

    String label(Quantity quantity, double threshold) {
        return this == EXCEEDANCE ? "P(" + quantity.originalLabel() + " > " + Numbers.brief(threshold) + ")"
                : title + " of " + quantity.originalLabel();
    }
}
