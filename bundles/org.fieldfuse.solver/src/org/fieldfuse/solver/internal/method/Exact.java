package org.fieldfuse.solver.internal.method;

import org.fieldfuse.solver.internal.gp.ExactPosterior;
import org.fieldfuse.solver.internal.protocol.Journal;

/** One agent gets all readings, and computes the full Gaussian process. */
final class Exact implements Method {
    @Override
    public Name name() {
        return new Name("exact", "Exact GP", "One Gaussian process on all readings, in one place");
    }

    @Override
    public Sharing sharing() {
        return Sharing.READINGS;
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public double seconds(Workload work) {
        return work.exactSolve();
    }

    @Override
    public FusedMap gather(Survey survey, Journal journal) {
        RawReadings raw = new RawReadings(survey, journal);
        int centre = raw.owner(0);
        raw.send(area -> centre, journal);
        ExactPosterior posterior = journal.timed(centre, () -> new ExactPosterior(survey.gp(), raw.all(), true));
        return raw.map(area -> posterior, area -> centre, true);
    }
}
