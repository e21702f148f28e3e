package org.fieldfuse.ui.internal;

import java.util.Locale;
import java.util.Map;

import org.fieldfuse.covariance.internal.Remedy;

/** Names a setting by its field in the workbench. */
final class FieldWords implements Remedy.Words {

    /** Those whose label is not their name. */
    private static final Map<Remedy, String> LABELS = Map.ofEntries(Map.entry(Remedy.AGENT, "Agent column"),
            Map.entry(Remedy.AUTHORITY, "Certificates to trust"), Map.entry(Remedy.CRS, "Reference system"),
            Map.entry(Remedy.DECIMAL, "Decimal mark"), Map.entry(Remedy.EXCEED, "Thresholds"),
            Map.entry(Remedy.FORCE, "Replace"), Map.entry(Remedy.FROM, "Starts"), Map.entry(Remedy.GRID, "Cells"),
            Map.entry(Remedy.AT, "Targets"), Map.entry(Remedy.KEEP_LINES, "Lines kept"),
            Map.entry(Remedy.LEARN, "Learn from"), Map.entry(Remedy.LEAVE_OUT, "Lines left out"),
            Map.entry(Remedy.LEAVE_OUT_AGENT, "Agents left out"), Map.entry(Remedy.MISSING, "Missing values"),
            Map.entry(Remedy.NOISE, "Noise variance"), Map.entry(Remedy.TIME, "Time column"),
            Map.entry(Remedy.TO_CRS, "Map's system"), Map.entry(Remedy.VALUE, "Value column"),
            Map.entry(Remedy.IGNORE, "Ignored columns"), Map.entry(Remedy.JOIN, "Joined table"),
            Map.entry(Remedy.WHERE, "Rows kept"));

    @Override
    public String of(Remedy remedy, String value) {
        String name = remedy.name();
        String label = LABELS.getOrDefault(remedy, name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT)
                .replace('_', ' '));
        return "“" + label + (value.isEmpty() ? "" : ": " + value) + "”";
    }
}
