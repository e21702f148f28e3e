package org.fieldfuse.study.result;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.model.Checks;
import org.fieldfuse.model.Rows;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.LineRange;

/**
 * Some readings that look wrong, and what was done with them.
 *
 * @param text which they are and why, with no full stop
 * @param places for each reading, its inputs
 * @param rows where they are written
 * @param agent who took them, if they are all of that agent's
 */
public record Finding(Kind kind, Treatment treatment, String text, double[][] places, List<Rows> rows,
        Optional<String> agent) {
    /** What a map does with readings. */
    public enum Treatment {
        /** Not used. */
        LEFT_OUT("Left out"),
        /** Left out, with a larger sd near them. */
        DOUBTED("Doubted"),
        /** Used with a further noise. */
        WEIGHTED("Given less weight"),
        /** Used as they are. */
        KEPT("Kept");

        private final String label;

        Treatment(String label) {
            this.label = label;
        }

        /** For people. */
        public String label() {
            return label;
        }

        /** Whether the map is made without them. */
        public boolean leavesOut() {
            return this == LEFT_OUT || this == DOUBTED;
        }
    }

    /** What is wrong. */
    public enum Kind {
        /** A total, a mean or the like of the other rows. */
        SUMMARY,
        /** A copy of an earlier row. */
        COPY,
        /** The position stands for an unknown one. */
        NO_FIX,
        /** The position stays while the sensor moves on. */
        FROZEN,
        /** The value stays while the field changes. */
        STUCK,
        /** The value stands for no reading. */
        CODE,
        /** The position is far from all others. */
        FAR,
        /** A whole station or agent disagrees with the others. */
        OFF,
        /** A lone extreme value. */
        SPIKE,
        /** An error from a heavy tail. */
        NOISY
    }

    /** Makes a study leave these readings out. */
    public void leaveOut(Study study) {
        Checks checks = study.getChecks();
        Set<LineRange> own = lines(rows);
        checks.getKept().removeIf(kept -> own.contains(LineRange.of(kept)));
        agent.ifPresentOrElse(name -> {
            checks.getLeftOutAgents().remove(name);
            checks.getLeftOutAgents().add(name);
        }, () -> addTo(checks.getLeftOut()));
    }

    /** Makes a study use these readings as they are. */
    public void bringBack(Study study) {
        addTo(study.getChecks().getKept());
    }

    private void addTo(List<Rows> named) {
        named.addAll(EcoreUtil.copyAll(rows.stream().filter(each -> named.stream()
                .noneMatch(other -> other.getFrom() == each.getFrom() && EcoreUtil.equals(other, each))).toList()));
    }

    private static Set<LineRange> lines(List<Rows> rows) {
        return rows.stream().map(LineRange::of).collect(Collectors.toSet());
    }
}
