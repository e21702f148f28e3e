package org.fieldfuse.solver.internal.method;

import java.util.List;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.protocol.EagerAgent;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.LazyAgent;

/** A way to turn a team's readings into a map. */
public interface Method {
    /** All methods, the default first. A new one is added here. */
    List<Method> ALL = List.of(
            new AgentCentric("ass-plus", "Lazy transfer, with own data", LazyAgent::new, true, true),
            new AgentCentric("ass", "Lazy transfer", LazyAgent::new, true, false),
            new AgentCentric("eager-plus", "Transfer at each move, with own data", EagerAgent::new, true, true),
            new AgentCentric("eager", "Transfer at each move", EagerAgent::new, true, false),
            new CommonSupport("ddf-plus", "One common support set, with own data", true),
            new CommonSupport("ddf", "One common support set", false),
            new AgentCentric("local-pitc", "Each area's summaries alone", LazyAgent::new, false, false),
            new FullPitc(), new LocalGp(), new Exact());

    static Method named(String id) {
        return ALL.stream().filter(method -> method.id().equals(id)).findFirst()
                .orElseThrow(() -> new InputException("There is no method '" + id + "'. Choose one of "
                        + ALL.stream().map(Method::id).collect(Collectors.joining(", ")) + "."));
    }

    /** The name that users type. */
    String id();

    String description();

    /** Lets the team take its readings and exchange what the method exchanges. */
    FusedMap gather(Survey survey, Journal journal);
}
