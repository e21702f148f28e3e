package org.fieldfuse.solver.internal.method;

import java.util.function.Function;

import org.fieldfuse.solver.internal.protocol.Agent;
import org.fieldfuse.solver.internal.protocol.Journal;

/**
 * The methods with a support set for each area.
 *
 * @param transfers whether other areas' summaries are transferred at prediction time
 * @param ownData whether agents keep blocks to predict with (Definition 5)
 */
record AgentCentric(String id, String description, Function<Agent.Setup, Agent> kind, boolean transfers,
        boolean ownData) implements Method {
    @Override
    public FusedMap gather(Survey survey, Journal journal) {
        Fuser fuser = new Fuser(survey.gp(), survey.supports(), survey.tolerance());
        return fuser.fuse(survey.simulate(kind, fuser.supports()::get, ownData, journal), survey.mergeFirst(),
                transfers);
    }
}
