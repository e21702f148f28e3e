package org.fieldfuse.solver.internal.method;

import java.util.function.Function;

import org.fieldfuse.solver.internal.protocol.Agent;
import org.fieldfuse.solver.internal.protocol.EagerAgent;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.LazyAgent;

/**
 * The methods with a support set for each area.
 *
 * @param ownData whether agents keep blocks to predict with (Definition 5)
 */
record AgentCentric(Name name, Sharing sharing, Hearing hearing, boolean ownData) implements Method {
    @Override
    public FusedMap gather(Survey survey, Journal journal) {
        Fuser fuser = new Fuser(survey.gp(), survey.supports(), survey.tolerance());
        Function<Agent.Setup, Agent> kind = sharing == Sharing.LAZY ? LazyAgent::new : EagerAgent::new;
        return fuser.fuse(survey.simulate(kind, fuser.supports()::get, ownData, journal), hearing, survey.mergeFirst());
    }
}
