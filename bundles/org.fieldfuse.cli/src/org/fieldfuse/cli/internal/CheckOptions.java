package org.fieldfuse.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Checks;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.ValueLimits;

import picocli.CommandLine.Option;

/** The options that say what to do about readings that look wrong. They also apply to a study file. */
final class CheckOptions {
    @Option(names = "--outliers", paramLabel = "auto|keep|drop", order = 24,
            description = "Readings that look wrong: auto treats each as it needs, keep uses all, drop leaves all out.")
    private Outliers outliers;
    @Option(names = "--leave-out", split = ",", paramLabel = "LINES", order = 24,
            description = "Lines not to use, such as 2,17-20 or b.csv:5.")
    private List<String> lines = new ArrayList<>();
    @Option(names = "--keep-lines", split = ",", paramLabel = "LINES", order = 24,
            description = "Lines to use as they are, whatever the check finds.")
    private List<String> kept = new ArrayList<>();

    @Option(names = "--leave-out-agent", paramLabel = "NAME", order = 24,
            description = "An agent whose readings are not used.")
    private List<String> agents = new ArrayList<>();
    @Option(names = "--offsets", split = ",", paramLabel = "AGENT=N", order = 24,
            description = "How much too high each agent reads; or auto, or none.")
    private List<String> offsets = new ArrayList<>();
    @Option(names = "--limits", paramLabel = "FROM:TO", order = 24,
            description = "What the value cannot pass, such as 0:100, 0: for rain, or none. Default: chosen.")
    private String limits;

    /** Lines and agents are added to those that a study leaves out. The others take the place of what it has. */
    void applyTo(Study study) {
        if (study.getData() instanceof FileData) {
            Checks checks = study.getChecks();
            Optional.ofNullable(outliers).ifPresent(checks::setOutliers);
            checks.getLeftOut().addAll(LineRange.rows(lines));
            checks.getLeftOutAgents().addAll(agents);
            checks.getKept().addAll(LineRange.rows(kept));
            if (!offsets.isEmpty()) {
                Offsets.set(checks, offsets);
            }
            Optional.ofNullable(limits).map(ValueLimits::parse).ifPresent(given -> given.writeInto(checks));
        } else if (outliers != null || limits != null
                || lines.size() + kept.size() + agents.size() + offsets.size() > 0) {
            throw new InputException("A simulated field has no readings to check. Leave out --outliers, --limits and "
                    + "the like.");
        }
    }
}
