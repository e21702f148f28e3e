package org.fieldfuse.study.internal.data;

import java.util.List;
import java.util.Set;

import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Some readings that look wrong, and what was done with them.
 *
 * @param text which they are and why, with no full stop
 * @param lines where they are written
 * @param agent who took them, if they are all of that agent's; otherwise null
 */
public record Finding(Kind kind, Treatment treatment, String text, Points places, List<LineRange> lines, String agent) {
    /** What a map does with readings. */
    public enum Treatment {
        LEFT_OUT("Left out"),
        /** Left out, with a larger sd near them. */
        DOUBTED("Doubted"),
        WEIGHTED("Given less weight"),
        KEPT("Kept");

        private final String label;

        Treatment(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        public boolean leavesOut() {
            return this == LEFT_OUT || this == DOUBTED;
        }
    }

    /** What is wrong. */
    public enum Kind {
        SUMMARY, COPY, NO_FIX, FROZEN, STUCK, CODE, FAR, OFF, SPIKE, NOISY
    }

    /** Makes a study leave these readings out. */
    public void leaveOut(Study study) {
        FileData data = (FileData) study.getData();
        data.getKeptLines().removeAll(entries());
        add(agent != null ? List.of(agent) : entries(), agent != null ? data.getLeftOutAgents()
                : data.getLeftOutLines());
    }

    /** Makes a study use these readings as they are. */
    public void bringBack(Study study) {
        add(entries(), ((FileData) study.getData()).getKeptLines());
    }

    private List<String> entries() {
        return lines.stream().map(LineRange::toString).toList();
    }

    private static void add(List<String> entries, List<String> list) {
        Set<String> there = Set.copyOf(list);
        list.addAll(entries.stream().filter(entry -> !there.contains(entry)).toList());
    }
}
