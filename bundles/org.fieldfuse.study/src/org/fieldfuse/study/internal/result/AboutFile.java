package org.fieldfuse.study.internal.result;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.write.CsvRow;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Setting;

/** about.csv: the format's version, the design in lines for people, and under "shown." what the pictures need. */
record AboutFile(Map<String, String> entries) {
    static final String NAME = "about.csv";
    /**
     * Version 1 does not state itself. Version 2 added the original units, and the share of a loss, and version 3 the
     * movement.
     */
    private static final int VERSION = 3;
    private static final String VERSION_KEY = "format_version";
    private static final String SHOWN = "shown.";

    static AboutFile of(RunInfo info) {
        Map<String, String> entries = new LinkedHashMap<>();
        entries.put(VERSION_KEY, String.valueOf(VERSION));
        entries.put("study", info.name());
        entries.put("description", info.description());
        entries.putAll(info.design());
        Arrays.stream(Sweep.values()).forEach(each -> entries.put(SHOWN + each.column(),
                String.valueOf(each.of(info.shown()))));
        entries.put(SHOWN + "swept", info.swept().stream().map(Sweep::column).collect(Collectors.joining(" ")));
        entries.put(SHOWN + "x", info.x().name());
        entries.put(SHOWN + "x_kind", info.x().kind().name());
        entries.put(SHOWN + "y", info.y() == null ? "" : info.y().name());
        entries.put(SHOWN + "y_kind", info.y() == null ? "" : info.y().kind().name());
        entries.put(SHOWN + "value", info.quantity().name());
        entries.put(SHOWN + "unit", info.quantity().unit());
        entries.put(SHOWN + "log", String.valueOf(info.quantity().scale().isLog()));
        entries.put(SHOWN + "live", String.valueOf(info.isLive()));
        entries.put(SHOWN + "movement", info.shown().movement());
        return new AboutFile(entries);
    }

    static AboutFile read(Path folder) {
        Map<String, String> entries = new LinkedHashMap<>();
        CsvRow.read(folder.resolve(NAME), row -> Map.entry(row.text("key"), row.text("value")))
                .forEach(entry -> entries.putIfAbsent(entry.getKey(), entry.getValue()));
        AboutFile about = new AboutFile(entries);
        if (FileErrors.reading(folder.resolve(NAME), "a table of FieldFuse results", about::version) > VERSION) {
            throw new InputException(folder + " has results of format version " + about.version() + ", from a newer "
                    + "FieldFuse. This one reads up to version " + VERSION + ". Upgrade to open them.");
        }
        return about;
    }

    int version() {
        return Integer.parseInt(entries.getOrDefault(VERSION_KEY, "1"));
    }

    ResultTable<Map.Entry<String, String>> table() {
        return new ResultTable<>(List.of(ResultColumn.text("key", Map.Entry::getKey),
                ResultColumn.text("value", Map.Entry::getValue)), List.copyOf(entries.entrySet()));
    }

    /** Version 1 has the value's label only, and leaves the rest to the study and the events. */
    RunInfo info(Study asRun, List<TeamEvent.InTrial> events) {
        Map<String, String> design = new LinkedHashMap<>(entries);
        design.keySet().removeIf(key -> key.startsWith(SHOWN) || Set.of(VERSION_KEY, "study", "description")
                .contains(key));
        // A live team of a simulated study can model logarithms too.
        ValueScale scale = asRun.getData() instanceof FileData || !Boolean.parseBoolean(shown("log"))
                ? ValueScale.of(asRun) : ValueScale.LOG;
        Quantity quantity = version() > 1 ? new Quantity(shown("value"), shown("unit"), scale)
                : new Quantity(entries.get("value").substring(scale.isLog() ? "ln ".length() : 0), "", scale);
        boolean isLive = version() > 1 ? Boolean.parseBoolean(shown("live"))
                : events.stream().anyMatch(each -> each.event().kind() == EventKind.JOIN);
        List<String> swept = List.of(shown("swept").split(" "));
        return new RunInfo(entries.getOrDefault("study", ""), entries.getOrDefault("description", ""), design, quantity,
                axis("x"), shown("y_kind").isEmpty() ? null : axis("y"),
                new Setting((int) value(Sweep.AGENTS), (int) value(Sweep.OBSERVATIONS), value(Sweep.LENGTH_SCALE),
                        (int) value(Sweep.SUPPORT_SIZE), shown("movement")),
                Arrays.stream(Sweep.values()).filter(each -> swept.contains(each.column())).toList(), isLive);
    }

    private Axis axis(String which) {
        return new Axis(shown(which), Axis.Kind.valueOf(shown(which + "_kind")));
    }

    private double value(Sweep sweep) {
        return Double.parseDouble(shown(sweep.column()));
    }

    private String shown(String key) {
        return entries.getOrDefault(SHOWN + key, "");
    }
}
