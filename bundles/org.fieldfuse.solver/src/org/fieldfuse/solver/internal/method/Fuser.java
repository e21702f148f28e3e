package org.fieldfuse.solver.internal.method;

import java.util.List;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.parallel.Workers;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** The support sets of all areas, ready to fuse any summaries that were made on them. */
public final class Fuser {
    private final Workers workers;
    private final Congruence congruence;
    private final Coupling coupling;
    private final List<SupportSet> supports;
    private final double tolerance;

    /** Transfers between areas that are coupled less than the {@code tolerance} are skipped. */
    public Fuser(GaussianProcess gp, List<Points> points, double tolerance) {
        this.tolerance = tolerance;
        workers = gp.engine().workers();
        congruence = new Congruence(gp, points);
        coupling = new Coupling(gp, points);
        supports = congruence.supportSets(gp);
    }

    public List<SupportSet> supports() {
        return supports;
    }

    /** The areas whose summaries an area's predictions use, itself included. */
    public int[] coupledTo(int area) {
        return coupling.coupledTo(area, tolerance);
    }

    /** With each area's summaries summed, and transferred once. */
    public FusedMap fuse(Exchange exchange) {
        return fuse(exchange, true, true);
    }

    FusedMap fuse(Exchange exchange, boolean mergeFirst, boolean hearsOthers) {
        List<int[]> coupled = workers.map(supports.size(), area -> hearsOthers ? coupledTo(area) : new int[] {area});
        return new Fusion(supports, coupled, new Transfers(supports, congruence, coupled, tolerance), exchange,
                mergeFirst);
    }
}
