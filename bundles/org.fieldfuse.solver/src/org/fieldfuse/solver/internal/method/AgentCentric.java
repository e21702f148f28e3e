package org.fieldfuse.solver.internal.method;

import java.util.List;
import java.util.function.Function;

import org.fieldfuse.solver.internal.protocol.Agent;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.summary.SupportSet;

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
        Congruence congruence = new Congruence(survey.gp(), survey.supports());
        List<SupportSet> supports = congruence.supportSets(survey.gp());
        return new Fusion(survey, congruence, supports, survey.simulate(kind, supports::get, ownData, journal),
                transfers);
    }
}
