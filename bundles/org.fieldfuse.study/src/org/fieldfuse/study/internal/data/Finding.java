package org.fieldfuse.study.internal.data;

import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Some readings that look wrong.
 *
 * @param text which they are and why, with no full stop
 * @param lines where they are written
 * @param agent who took them, if they are all of that agent's; otherwise null
 */
public record Finding(Kind kind, String text, Points places, List<LineRange> lines, String agent) {

    /** What is wrong. */
    public enum Kind {
        FAR("position", "lies far from all others", "lie far from all others"),
        STUCK("sensor", "is stuck", "are stuck"),
        OFF("sensor", "disagrees with the others", "disagree with the others"),
        SPIKE("reading", "contradicts its neighbours", "contradict their neighbours");

        private final String noun;
        private final String ofOne;
        private final String ofSeveral;

        Kind(String noun, String ofOne, String ofSeveral) {
            this.noun = noun;
            this.ofOne = ofOne;
            this.ofSeveral = ofSeveral;
        }

        /** "2 sensors are stuck". */
        String headline(int count) {
            return Numbers.count(count, noun) + " " + (count == 1 ? ofOne : ofSeveral);
        }
    }

    /** Makes a study leave these readings out. */
    public void leaveOut(Study study) {
        FileData data = (FileData) study.getData();
        List<String> list = agent != null ? data.getLeftOutAgents() : data.getLeftOutLines();
        (agent != null ? Stream.of(agent) : lines.stream().map(LineRange::toString)).filter(entry ->
                !list.contains(entry)).toList().forEach(list::add);
    }
}
