package org.fieldfuse.study.internal.edit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.study.internal.data.Dataset;

/**
 * A study with its rules worked out, to draw and to edit. It exists for an invalid study too, if its data can be read.
 *
 * @param supports for each area; empty where the study's set is
 * @param hasCovariance whether {@code gp} has the study's covariance, and not a stand-in for one that cannot be used
 * @param readingShare the share of the data's places that agents read
 * @param homes for each agent that explores or is listed, the area that it starts from
 * @param picture what the user has put under the map
 */
public record ResolvedDesign(Dataset data, Partition partition, SupportRule rule, List<Points> supports,
        GaussianProcess gp,
        boolean hasCovariance, double readingShare, int[] homes, Optional<Underlay> picture) {
    public Space space() {
        return data.space();
    }

    /** Whether an element is there, in this resolved design of a study. */
    public boolean has(Element element, Study study) {
        List<AgentPlan> agents = study.getTeam().getAgents();
        if (element instanceof Element.OfArea area) {
            return area.area() < partition.size();
        }
        if (element instanceof Element.OfPoint point) {
            return point.area() < partition.size() && point.index() < supports.get(point.area()).size();
        }
        if (element instanceof Element.OfWaypoint waypoint) {
            return waypoint.index() < TeamEdits.waypoints(study, waypoint.agent()).size();
        }
        if (element instanceof Element.OfRecorded recorded) {
            return recorded.agent() < recordedAgents(study).size();
        }
        return !(element instanceof Element.OfAgent agent) || agent.agent() < agents.size();
    }

    /** The names of the agents whose readings are replayed; none if the study has no such column, or has routes. */
    public List<String> recordedAgents(Study study) {
        return !data.hasAgents() || Studies.isExplored(study) ? List.of() : data.log().names();
    }

    /** The places of the readings in an area. */
    public Points placesIn(int area) {
        Box box = partition.area(area);
        Points all = data.readings().points();
        return all.select(IntStream.range(0, all.size())
                .filter(i -> box.contains(all.point(i)) && partition.locate(all.point(i)) == area).toArray());
    }

    /** The area that holds a point, or -1. */
    public int areaAt(double[] point) {
        int nearest = partition.locate(point);
        return partition.area(nearest).contains(point) ? nearest : -1;
    }
}
