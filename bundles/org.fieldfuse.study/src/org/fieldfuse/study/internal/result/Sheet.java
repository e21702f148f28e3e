package org.fieldfuse.study.internal.result;

import java.util.List;
import java.util.Locale;

/** The tables that a run gives. Each is a CSV file of its own. Columns may be added, but never renamed or removed. */
public enum Sheet {
    SCORES(Sheet.TRIAL + " rmse mae crps interval_score coverage seconds slowest_agent_seconds messages bytes_sent "
            + "transfers team_summaries agent_summaries readings_used"),
    TRANSFERS(Sheet.TRIAL + " step agent from_area to_area readings loss residual_bound theorem1_bound t t_prime "
            + "epsilon_data epsilon_target inverse_norm distance_term conditioning_term theorem1_note"),
    EVENTS(Sheet.TRIAL + " step agent event area peer bytes"),
    /** This and the next four describe the one trial that is shown in pictures. */
    AGENTS("method agent seconds most_summaries"),
    MAP("method slice x y mean sd sd_field truth"),
    VALIDATION("method observed mean sd"),
    TRACKS("step agent area x y"),
    AREAS("area x_from x_to y_from y_to"),
    ABOUT("key value");

    /** The columns whose values can be swept. */
    public static final List<String> SWEEPS = List.of("agents", "observations", "length_scale", "support_size");
    private static final String TRIAL = "method repeat agents observations length_scale support_size";

    private final List<String> columns;

    Sheet(String columns) {
        this.columns = List.of(columns.split(" "));
    }

    public List<String> columns() {
        return columns;
    }

    public String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".csv";
    }
}
