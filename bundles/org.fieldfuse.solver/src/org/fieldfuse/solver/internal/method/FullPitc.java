package org.fieldfuse.solver.internal.method;

import java.util.Arrays;

import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** Every agent gets all readings, and summarises them on its own support set: what lossless transfer would give. */
final class FullPitc implements Method {
    @Override
    public Name name() {
        return new Name("full-pitc", "Full PITCs", "What transfers without loss would give; it needs all raw readings");
    }

    @Override
    public Sharing sharing() {
        return Sharing.READINGS;
    }

    @Override
    public double seconds(Workload work) {
        return work.sources() * work.summaries();
    }

    @Override
    public FusedMap gather(Survey survey, Journal journal) {
        RawReadings raw = new RawReadings(survey, journal);
        raw.send(area -> -1, journal);
        Coupling coupling = new Coupling(survey.gp(), survey.supports());
        return raw.map(area -> {
            SupportSet support = new SupportSet(survey.gp(), survey.supports().get(area));
            return new GlobalSummary(LocalSummary.sum(support,
                    Arrays.stream(coupling.coupledTo(area, survey.tolerance().coupling()))
                    .boxed().flatMap(other -> raw.blocksIn(other).stream()).map(block -> {
                        survey.gp().engine().workers().checkCancelled();
                        return new Block(support, block).summary();
                    })))::predict;
        }, raw::owner, false);
    }
}
