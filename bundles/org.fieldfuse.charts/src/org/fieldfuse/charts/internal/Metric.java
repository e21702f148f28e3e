package org.fieldfuse.charts.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.result.Average;
import org.fieldfuse.study.internal.result.Repeats;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.result.Metrics;
import org.fieldfuse.study.result.TrialScore;

/** What a chart of scores can show. Errors are in the units of the readings, unless they say otherwise. */
public enum Metric {
    RMSE("RMSE", original(Metrics::rmse)),
    /** The paper's Figure 1e. */
    REDUCTION("Reduction in RMSE over local PITCs", original(Metrics::rmse)),
    MAE("Mean absolute error", original(Metrics::mae)),
    CRPS("CRPS", original(Metrics::crps)),
    INTERVAL_SCORE("95% interval score", original(Metrics::intervalScore)),
    LOG_RMSE("RMSE of the logarithm", logarithm(Metrics::rmse)),
    LOG_MAE("Mean absolute error of the logarithm", logarithm(Metrics::mae)),
    LOG_CRPS("CRPS of the logarithm", logarithm(Metrics::crps)),
    LOG_INTERVAL_SCORE("95% interval score of the logarithm", logarithm(Metrics::intervalScore)),
    COVERAGE("Coverage of 95% intervals", original(Metrics::coverage)),
    SECONDS("Compute time, all agents (s)", score -> score.cost().seconds()),
    SLOWEST("Compute time, slowest agent (s)", score -> score.cost().slowestAgentSeconds()),
    BYTES("Bytes sent", score -> score.cost().bytesSent()),
    MESSAGES("Messages sent", score -> score.cost().messages()),
    MEMORY("Memory: summaries held by the team", score -> score.cost().teamSummaries()),
    AGENT_MEMORY("Memory: summaries held by one agent", score -> score.cost().agentSummaries());

    static final String BASELINE = Method.LOCAL_PITC.id();

    private final String title;
    private final ToDoubleFunction<TrialScore> value;

    Metric(String title, ToDoubleFunction<TrialScore> value) {
        this.title = title;
        this.value = value;
    }

    public String title() {
        return title;
    }

    /** Those that a run has numbers for. One with no scores at all keeps RMSE, whose chart then says why. */
    public static List<Metric> of(Results results) {
        return Arrays.stream(values()).filter(metric -> metric != REDUCTION || results.methods().contains(BASELINE))
                .filter(metric -> metric.isKnown(results) || metric == RMSE && !LOG_RMSE.isKnown(results)).toList();
    }

    /** Over the repeats. A reduction is paired repeat by repeat with the baseline's, which makes its error small. */
    Average average(Repeats own, List<Repeats> all) {
        double[] values = own.values(value);
        if (this != REDUCTION) {
            return Average.of(values);
        }
        double[] baseline = all.stream().filter(each -> each.method().equals(BASELINE)
                && each.setting().equals(own.setting())).flatMapToDouble(each -> Arrays.stream(each.values(value)))
                .toArray();
        return Average.of(Vectors.of(Math.min(values.length, baseline.length), i -> baseline[i] - values[i]));
    }

    private boolean isKnown(Results results) {
        return results.scores().stream().mapToDouble(value).anyMatch(Double::isFinite);
    }

    private static ToDoubleFunction<TrialScore> original(ToDoubleFunction<Metrics> metric) {
        return score -> metric.applyAsDouble(score.accuracy().original());
    }

    private static ToDoubleFunction<TrialScore> logarithm(ToDoubleFunction<Metrics> metric) {
        return score -> score.accuracy().logarithm().map(metric::applyAsDouble).orElse(Double.NaN);
    }
}
