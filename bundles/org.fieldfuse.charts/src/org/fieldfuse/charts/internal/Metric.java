package org.fieldfuse.charts.internal;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.study.internal.result.Average;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;

/** What a chart of scores can show. */
public enum Metric {
    RMSE("rmse", "RMSE"),
    /** The paper's Figure 1e. */
    REDUCTION("rmse", "Reduction in RMSE over local PITCs"),
    MAE("mae", "Mean absolute error"),
    CRPS("crps", "CRPS"),
    INTERVAL_SCORE("interval_score", "95% interval score"),
    COVERAGE("coverage", "Coverage of 95% intervals"),
    SECONDS("seconds", "Compute time, all agents (s)"),
    SLOWEST("slowest_agent_seconds", "Compute time, slowest agent (s)"),
    BYTES("bytes_sent", "Bytes sent"),
    MESSAGES("messages", "Messages sent"),
    MEMORY("team_summaries", "Memory: summaries held by the team"),
    AGENT_MEMORY("agent_summaries", "Memory: summaries held by one agent");

    static final String BASELINE = "local-pitc";

    private final String column;
    private final String title;

    Metric(String column, String title) {
        this.column = column;
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Those that a run has the methods for. */
    public static List<Metric> of(Results results) {
        return Arrays.stream(values()).filter(metric -> metric != REDUCTION || results.methods().contains(BASELINE))
                .toList();
    }

    /** Over the repeats of one setting. A reduction is paired repeat by repeat, which makes its error small. */
    Average average(ResultTable setting, String method) {
        double[] own = setting.where("method", method).numbers(column);
        if (this != REDUCTION) {
            return Average.of(own);
        }
        double[] baseline = setting.where("method", BASELINE).numbers(column);
        return Average.of(Vectors.of(Math.min(own.length, baseline.length), i -> baseline[i] - own[i]));
    }
}
