package org.fieldfuse.solver.internal.method;

import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** Every agent gets all readings, and summarises them on its own support set: what lossless transfer would give. */
final class FullPitc implements Method {
    @Override
    public String id() {
        return "full-pitc";
    }

    @Override
    public String description() {
        return "All readings, summarised on each area's support set";
    }

    @Override
    public FusedMap gather(Survey survey, Journal journal) {
        RawReadings raw = new RawReadings(survey, journal);
        raw.send(area -> -1, journal);
        Coupling coupling = new Coupling(survey.gp(), survey.supports());
        return raw.map(area -> {
            SupportSet support = new SupportSet(survey.gp(), survey.supports().get(area));
            LocalSummary sum = LocalSummary.empty(support);
            for (int other : coupling.coupledTo(area, survey.tolerance())) {
                for (Readings block : raw.blocksIn(other)) {
                    survey.gp().engine().workers().checkCancelled();
                    sum = sum.plus(new Block(support, block).summary());
                }
            }
            return new GlobalSummary(sum)::predict;
        }, raw::owner, false);
    }
}
