package org.fieldfuse.study.internal.map;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.settings.ValueScale;

/** The layers that a map gets: the usual ones or a choice of them, and chances and quantiles of a new reading. */
public final class Layers implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Map<String, Double> thresholds = new LinkedHashMap<>();
    private final Map<String, Double> shares = new LinkedHashMap<>();
    private List<String> chosen = List.of();

    public void choose(List<String> names) {
        chosen = names.stream().distinct().toList();
    }

    /** Empty for the usual ones. */
    public List<String> chosen() {
        return chosen;
    }

    public void exceed(double... limits) {
        for (double limit : limits) {
            if (!Double.isFinite(limit)) {
                throw new InputException("A threshold must be a number, but is " + limit + ".");
            }
            thresholds.put(MapData.EXCEED + BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString(), limit);
        }
    }

    /** They are named by their digits after the point, of which there are two at least: q10, q025. */
    public void quantiles(double... probabilities) {
        for (double share : probabilities) {
            if (!(share > 0 && share < 1)) {
                throw new InputException("A quantile is a probability between 0 and 1, such as 0.9, but is "
                        + Numbers.exact(share) + ".");
            }
            BigDecimal digits = BigDecimal.valueOf(share).stripTrailingZeros();
            shares.put("q" + digits.setScale(Math.max(2, digits.scale())).toPlainString().substring(2), share);
        }
    }

    /** Fails if a chosen layer does not exist, or an input has the name of one. */
    void check(Study study) {
        ValueScale scale = ValueScale.of(study);
        if (scale.isAngle() && !thresholds.isEmpty()) {
            throw new InputException("No direction lies above another, so " + Remedy.EXCEED
                    + " is not for angles. If the values "
                    + "are none, add " + Remedy.TRANSFORM.as("none") + ".");
        }
        List<String> known = Stream.concat(PredictedValues.layerNames(scale).stream(), further()
                .stream())
                .distinct().toList();
        chosen.stream().filter(name -> !known.contains(name)).forEach(name -> {
            throw new InputException("This map has no layer '" + name + "'. Choose among " + String.join(", ", known)
                    + ".");
        });
        Studies.space(study).names().stream().filter(name -> PredictedValues.LAYERS.contains(name)
                || known.contains(name))
                .forEach(name -> {
                    throw new InputException("The input '" + name
                            + "' has the name of a column of the map. Rename it.");
                });
    }

    /** Chances and quantiles follow the chosen layers, unless the choice says which of them it wants. */
    public MapData fill(MapData empty, PredictedValues predicted, ValueScale scale) {
        Map<String, double[]> all = predicted.layers(scale);
        thresholds.forEach((name, limit) -> all.put(name, predicted.chanceAbove(limit, scale)));
        shares.forEach((name, share) -> all.put(name, predicted.quantile(share, scale)));
        return empty.withLayers(all).showing(chosen.isEmpty() || chosen.stream().anyMatch(further()::contains) ? chosen
                : Stream.concat(chosen.stream(), further().stream()).toList(), further());
    }

    private List<String> further() {
        return Stream.concat(thresholds.keySet().stream(), shares.keySet().stream()).toList();
    }
}
