package org.fieldfuse.solver.internal.method;

import org.fieldfuse.solver.internal.gp.ExactPosterior;
import org.fieldfuse.solver.internal.protocol.Journal;

/** An exact Gaussian process on each area's readings alone. */
final class LocalGp implements Method {
    @Override
    public Name name() {
        return new Name("local-gp", "Local GPs", "Each area is mapped from its own raw readings alone");
    }

    @Override
    public Sharing sharing() {
        return Sharing.READINGS;
    }

    @Override
    public FusedMap gather(Survey survey, Journal journal) {
        RawReadings raw = new RawReadings(survey, journal);
        raw.send(raw::owner, journal);
        return raw.map(area -> new ExactPosterior(survey.gp(), raw.in(area)), raw::owner, false);
    }
}
