package org.fieldfuse.study.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.InformativeRoute;
import org.fieldfuse.model.LawnmowerRoute;
import org.fieldfuse.model.PatrolRoute;
import org.fieldfuse.model.RandomWalkRoute;
import org.fieldfuse.model.Route;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Team;
import org.fieldfuse.model.WaypointRoute;
import org.fieldfuse.model.internal.Routes;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.movement.TeamPrior;
import org.fieldfuse.solver.internal.movement.Informative;
import org.fieldfuse.solver.internal.movement.Lawnmower;
import org.fieldfuse.solver.internal.movement.Mission;
import org.fieldfuse.solver.internal.movement.Movement;
import org.fieldfuse.solver.internal.movement.Patrol;
import org.fieldfuse.solver.internal.movement.RandomWalk;
import org.fieldfuse.solver.internal.movement.StayInArea;
import org.fieldfuse.solver.internal.movement.Terrain;
import org.fieldfuse.solver.internal.movement.Waypoints;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Design;
import org.fieldfuse.study.internal.design.Fold;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.plan.Regions;
import org.fieldfuse.study.result.Setting;

/** What a study's experiment asks for: its methods, its team, and who reads what in each trial. */
public final class Trials {
    private final Study study;
    private final Dataset data;
    private final Readings test;
    private final Design design;
    private final Terrain terrain;

    /** The readings of one trial, and those that its maps are scored on. */
    public record Sampled(Itinerary itinerary, List<String> names, Readings test) {
    }

    public Trials(Study study, Fold fold, Design design) {
        this.study = study;
        this.data = fold.known();
        this.test = fold.test();
        this.design = design;
        this.terrain = new Terrain(data.space(), design.partition());
    }

    /** The size of the team unless it is swept. */
    public int teamSize() {
        Team team = study.getTeam();
        if (!Studies.isExplored(study)) {
            return !data.hasAgents() ? design.partition().size() : data.log().names().size();
        }
        int unsized = team.getAgents().isEmpty() ? terrain.width() : 0;
        return Math.max(team.getAgents().size(), Objects.requireNonNullElse(team.getSize(), unsized));
    }

    /** The most readings that a trial asks for. */
    public int mostObservations() {
        return (int) Arrays.stream(Studies.sweep(study.getExperiment().getObservations())).max()
                .orElse(data.readings().size());
    }

    /** The area that each agent of a team with routes starts from. */
    public int[] homes() {
        int agents = !Studies.isExplored(study) ? 0 : Math.max(0, Math.min(Limits.AGENTS, teamSize()));
        return IntStream.range(0, agents).map(agent -> terrain.home(agent, agents)).toArray();
    }

    /** One trial. The {@code field} is the phenomenon to explore; a replay does not use it. */
    public Sampled sample(Readings field, Pipeline pipeline, Setting setting, int repeat) {
        int observations = setting.observations();
        Random random = Sampling.stream(design.seed(), "routes", repeat);
        if (observations > data.readings().size() - (Studies.isExplored(study) ? 1 : 0)) {
            throw new InputException("The experiment asks for " + Numbers.count(observations, "observation")
                    + ", but the data have " + Numbers.count(data.readings().size(), "site")
                    + (Studies.isExplored(study) ? ", and some must be left to score on" : "") + ". Ask for fewer.");
        }
        Sampled trial = Studies.isExplored(study) ? explore(field, pipeline, setting, random)
                : replay(observations, random);
        return new Sampled(trial.itinerary().failing(failures(trial.names(), repeat)), trial.names(), trial.test());
    }

    private Sampled explore(Readings field, Pipeline pipeline, Setting setting, Random random) {
        List<AgentPlan> plans = study.getTeam().getAgents();
        int agents = setting.agents();
        Lazy<TeamPrior> prior = new Lazy<>(() -> new TeamPrior(new GaussianProcess(pipeline.engine(), data.space(),
                pipeline.prior().kernel(), pipeline.model().noise(), Trend.constant(0)), design.partition(),
                pipeline.layout().supports(), Regions.of(data)));
        List<Movement> team = IntStream.range(0, agents).mapToObj(i -> movement(route(i, setting), prior)).toList();
        Mission mission = Mission.fly(terrain, field, team, setting.observations(), random);
        return new Sampled(mission.itinerary(), IntStream.range(0, agents)
                .mapToObj(i -> i < plans.size() ? plans.get(i).getName() : String.valueOf(i)).toList(),
                field.select(mission.unread()));
    }

    /** Fewer observations are the start of a log, or a random sample where there is no log. */
    private Sampled replay(int observations, Random random) {
        int limit = design.rules().blockLimit();
        if (data.hasAgents()) {
            return new Sampled(data.replay(design.partition(), limit).first(observations), data.log().names(), test);
        }
        Dataset some = observations == data.readings().size() ? data
                : data.select(Sampling.thin(data.readings().points().indices(), observations, random));
        return new Sampled(some.replay(design.partition(), limit),
                IntStream.range(0, design.partition().size()).mapToObj(String::valueOf).toList(), test);
    }

    private Route route(int agent, Setting setting) {
        if (!setting.movement().isEmpty()) {
            return swept(setting.movement());
        }
        List<AgentPlan> plans = study.getTeam().getAgents();
        return agent < plans.size() && plans.get(agent).getRoute() != null ? plans.get(agent).getRoute()
                : study.getTeam().getRoute();
    }

    /** With the stride or the laps of the team's own route, if that has such. */
    private Route swept(String id) {
        Route route = Routes.create(id);
        Route own = study.getTeam().getRoute();
        if (route instanceof InformativeRoute informative && own instanceof RandomWalkRoute walk) {
            informative.setStride(walk.getStride());
        } else if (route instanceof RandomWalkRoute walk && own instanceof InformativeRoute informative) {
            walk.setStride(informative.getStride());
        }
        return own != null && Routes.id(own).equals(id) ? own : route;
    }

    private Movement movement(Route route, Lazy<TeamPrior> prior) {
        if (route instanceof RandomWalkRoute walk) {
            return new RandomWalk(walk.getStride());
        }
        if (route instanceof InformativeRoute informative) {
            return new Informative(informative.getStride(), prior.get());
        }
        if (route instanceof LawnmowerRoute mower) {
            return new Lawnmower(mower.getLaps());
        }
        if (route instanceof PatrolRoute patrol) {
            return new Patrol(patrol.getLaps());
        }
        return route instanceof WaypointRoute drawn
                ? new Waypoints(Studies.points(drawn.getWaypoints(), data.space().dimension())) : new StayInArea();
    }

    /** The earlier of an agent's chosen step and its first failure at the rate, which is geometric. */
    private int[] failures(List<String> names, int repeat) {
        Random random = Sampling.stream(design.seed(), "failures", repeat);
        double rate = study.getExperiment().getFailureRate();
        int[] steps = names.stream().mapToInt(name -> rate == 0 ? Itinerary.NEVER
                : (int) (Math.log(1 - random.nextDouble()) / Math.log1p(-rate))).toArray();
        for (AgentPlan plan : study.getTeam().getAgents()) {
            int agent = names.indexOf(plan.getName());
            if (agent < 0 && !Studies.isExplored(study)) {
                throw new InputException("The study lists the agent '" + plan.getName() + "', who took no reading.");
            }
            if (agent >= 0 && plan.getFailsAt() != null) {
                steps[agent] = Math.min(steps[agent], plan.getFailsAt());
            }
        }
        return steps;
    }
}
