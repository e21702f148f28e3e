package org.fieldfuse.model.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.InformativeRoute;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LawnmowerRoute;
import org.fieldfuse.model.LiveSettings;
import org.fieldfuse.model.PatrolRoute;
import org.fieldfuse.model.RandomWalkRoute;
import org.fieldfuse.model.Route;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Team;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.WaypointRoute;
import org.fieldfuse.solver.internal.learning.TeamLearning;
import org.fieldfuse.solver.internal.method.Method;

/** Checks a study's team and experiment. */
final class ExperimentRules {
    /** An agent stores and announces its readings before they are copied, which takes over a second. */
    private static final int LEAST_COPY_SECONDS = 2;
    private static final int MOST_INTERVALS = 1000;

    private final Study study;
    private final ProblemCollector problems;

    ExperimentRules(Study study, ProblemCollector problems) {
        this.study = study;
        this.problems = problems;
    }

    void validate() {
        team();
        Experiment experiment = study.getExperiment();
        experiment.getMethods().forEach(id -> problems.attempt(experiment, () -> Method.named(id)));
        problems.require(Set.copyOf(experiment.getMethods()).size() == experiment.getMethods().size(), experiment,
                "A method is listed twice. Remove one.");
        problems.counts(Tuple.of(experiment.getRepeats()), experiment, "repeats", Limits.TRIALS, 1);
        problems.counts(Tuple.of(experiment.getBlockLimit()), experiment, "readings in a block", Limits.BLOCK_SIZE, 1);
        problems.counts(Tuple.of(experiment.getReplication()), experiment, "copies of a summary", Limits.AGENTS, 1);
        Double tolerance = experiment.getTolerance();
        problems.require(tolerance == null || tolerance >= 0 && tolerance <= 1, experiment,
                "The tolerance is a correlation, from 0 to 1, but is " + tolerance + ".");
        problems.require(experiment.getFailureRate() >= 0 && experiment.getFailureRate() <= 1, experiment,
                "The failure rate is a probability, from 0 to 1, but is " + experiment.getFailureRate() + ".");
        sweeps(experiment);
        liveTeam(study.getLive());
    }

    private void liveTeam(LiveSettings live) {
        problems.attempt(live, () -> MissionKey.of(study));
        Integer hysteresis = live.getHysteresis();
        problems.require(hysteresis == null || hysteresis >= 0, live,
                "The hysteresis is a number of readings from 0 up, but is " + hysteresis + ".");
        Double seconds = live.getCopySeconds();
        problems.require(seconds == null || seconds >= LEAST_COPY_SECONDS && seconds <= TimeUnit.DAYS.toSeconds(1),
                live,
                "The seconds that a death may lose must be from " + LEAST_COPY_SECONDS + " to a day, but are "
                + seconds + ".");
        Integer pilot = live.getPilotReadings();
        problems.require(pilot == null || pilot >= TeamLearning.FEWEST, live, "An agent needs "
                + TeamLearning.FEWEST + " readings at least to learn from, and is given " + pilot + ".");
        Integer expected = live.getExpectedReadings();
        problems.require(expected == null || expected > 0, live,
                "The expected readings must be 1 or more, but are " + expected + ".");
        int kept = Objects.requireNonNullElse(live.getKeptIntervals(), 0);
        problems.require(kept == 0 || kept >= 2 && kept <= MOST_INTERVALS, live,
                "The intervals to keep must be from 2 to " + MOST_INTERVALS + ", or 0, but are " + kept + ".");
        problems.require(kept == 0 || Studies.timeInput(study) >= 0, live,
                "Intervals are kept along an input of time, and this study has none.");
    }

    private void sweeps(Experiment experiment) {
        sweep(experiment.getObservations(), "observations", Limits.ROWS);
        sweep(experiment.getAgents(), "agents", Limits.AGENTS);
        sweep(experiment.getSupportSizes(), "support points", Limits.SUPPORT_SIZE);
        problems.require(Arrays.stream(Studies.sweep(experiment.getLengthScales())).allMatch(scale -> scale > 0),
                experiment, "The length-scales to sweep must be positive.");
        double trials = Stream.of(experiment.getObservations(), experiment.getAgents(), experiment.getLengthScales(),
                experiment.getSupportSizes()).mapToDouble(values -> Math.max(1, Studies.sweep(values).length))
                .reduce(experiment.getRepeats(), (a, b) -> a * b);
        problems.attempt(experiment, () -> Limits.require(trials, Limits.TRIALS, "trials", "Sweep fewer values"));
        List<String> movements = experiment.getMovements();
        movements.forEach(id -> problems.attempt(experiment, () -> Routes.create(id)));
        problems.require(Set.copyOf(movements).size() == movements.size() && movements.stream()
                .noneMatch(Routes.id(Studies.FACTORY.createWaypointRoute())::equals),
                experiment, "Each movement can be swept once, and drawn routes cannot be.");
        boolean explored = Studies.isExplored(study);
        problems.require(!explored || Studies.sweep(experiment.getObservations()).length > 0, experiment,
                "Agents that follow routes need to know how many readings to take. Set the observations.");
        problems.require(explored || Studies.sweep(experiment.getAgents()).length == 0, experiment,
                "A replayed log fixes the number of agents. Give the team a movement, or do not sweep agents.");
    }

    private void sweep(Tuple values, String what, int limit) {
        if (Studies.sweep(values).length > 0) {
            problems.counts(values, study.getExperiment(), what, limit);
        }
    }

    private void team() {
        Team team = study.getTeam();
        if (team.getSize() != null) {
            problems.counts(Tuple.of(team.getSize().intValue()), team, "agents", Limits.AGENTS, 1);
        }
        route(team.getRoute(), "The team's route");
        Double spacing = team.getReadingSpacing();
        problems.require(spacing == null || spacing > 0 && Double.isFinite(spacing), team,
                "The distance between readings must be positive, but is " + spacing + ".");
        Set<String> names = new HashSet<>();
        for (AgentPlan agent : team.getAgents()) {
            String name = agent.getName();
            problems.require(name != null && !name.isBlank() && names.add(name), agent,
                    "Each agent needs a name of its own, and '" + Objects.toString(name, "") + "' is empty or taken.");
            problems.require(agent.getFailsAt() == null || agent.getFailsAt() >= 0, agent,
                    "Agent " + name + " cannot fail before step 0.");
            route(agent.getRoute(), "The route of agent " + name);
        }
    }

    private void route(Route route, String name) {
        if (route instanceof RandomWalkRoute walk) {
            stride(walk.getStride(), route, name);
        } else if (route instanceof InformativeRoute informative) {
            stride(informative.getStride(), route, name);
        } else if (route instanceof LawnmowerRoute mower) {
            problems.require(mower.getLaps() > 0, route, name + " needs one lap at least.");
        } else if (route instanceof PatrolRoute patrol) {
            problems.require(patrol.getLaps() > 0, route, name + " needs one lap at least.");
        } else if (route instanceof WaypointRoute drawn) {
            problems.require(!drawn.getWaypoints().isEmpty(), route, name + " has no waypoint. Add one.");
            for (int i = 0; i < drawn.getWaypoints().size(); i++) {
                waypoint(drawn, drawn.getWaypoints().get(i), name + ": waypoint " + (i + 1));
            }
        }
    }

    private void stride(double stride, Route route, String name) {
        problems.require(stride > 0 && Double.isFinite(stride), route, name + " needs a positive stride.");
    }

    private void waypoint(Route route, Tuple point, String name) {
        List<Input> inputs = study.getDomain().getInputs();
        if (!problems.require(point.size() == inputs.size(), route,
                name + " needs " + Numbers.count(inputs.size(), "coordinate") + ".")) {
            return;
        }
        for (int d = 0; d < inputs.size(); d++) {
            Input input = inputs.get(d);
            double value = point.get(d);
            problems.require((input.getLower() == null || value >= input.getLower())
                    && (input.getUpper() == null || value <= input.getUpper()), route,
                    name + " is outside the domain, at "
                            + input.getName() + " = " + Numbers.brief(value) + ". Move it, or widen the bounds.");
        }
    }
}
