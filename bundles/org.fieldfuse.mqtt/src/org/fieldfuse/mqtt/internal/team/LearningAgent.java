package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.mqtt.internal.state.PilotLog;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.state.RepeatFilter;
import org.fieldfuse.mqtt.internal.state.Store;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Likelihood;
import org.fieldfuse.solver.internal.learning.TeamLearning;
import org.fieldfuse.study.internal.live.LearningTeam;

/**
 * An agent whose team has no prior yet. It keeps its readings, and answers questions with sums over them. The ready
 * agent with the lowest id asks, and starts again whenever the ready ones change. Its result is only a proposal: each
 * agent stores a promise to the best that it has heard of, and adopts it once all living agents have promised the same.
 * So a leader that dies at any moment leaves no two agreements behind.
 */
public final class LearningAgent extends LearningNode implements Sensing {
    private static final long HEARTBEAT = 2000;
    private static final long STORE_PAUSE = 400;
    /**
     * In milliseconds: for readings that come fast, for a team that is still starting, and for an agent that is slow.
     */
    private static final long FILLING = 2000;
    private static final long GATHERING = 8000;
    private static final long LONGEST_WAIT = 60_000;
    /** For a proposal that crosses this agent's promise. */
    private static final long SETTLING = 1000;
    private static final int MOST_READINGS = 20_000;
    private static final Comparator<TeamMessage.Promise> BEST = Comparator.comparing((TeamMessage.Promise promise) ->
            !promise.isAdopted())
            .thenComparingInt(TeamMessage.Promise::proposer).thenComparing(promise -> promise.agreement().toString());

    private final LearningTeam team;
    private final Store store;
    private final PilotLog log;
    private final RepeatFilter repeats;
    private final Membership membership;
    private final List<Likelihood.Value> sums = new ArrayList<>();
    private Map<Integer, TeamLearning.Moments> taught = Map.of();
    private TeamLearning.Part part;
    private TeamLearning.Moments moments;
    private TeamMessage.Numbered<TeamLearning.Question> asked;
    private TeamMessage.Numbered<Likelihood.Value> answered;

    private Stored stored;
    private long usable;
    private long serial;
    private boolean done;
    private boolean dirty;
    private boolean hasNews = true;
    private long lastStore;
    private long lastReport;
    private long filledAt = Long.MAX_VALUE;
    private long promisedAt = Long.MAX_VALUE;

    private LearningAgent(LearningTeam team, TeamContext provisional, String name, Store store, PilotLog log) {
        super(provisional, log.id(), name);
        this.team = team;
        this.store = store;
        this.log = log;
        repeats = new RepeatFilter(log.history(), provisional.progress());
        serial = (long) log.starts() << Integer.SIZE;
        usable = usable(log.readings()).count();
        stored = new Stored(log.readings().size(), log.history().lastSequence());
        membership = new Membership(this, store, log.history(), log.starts() > 1, usable, TeamMessage.Stage.LEARNING);
    }

    /** The agent whose state is in the store, or a new one. */
    public static LearningAgent start(LearningTeam team, TeamContext provisional, String name, Store store) {
        return start(team, provisional, name, store, TeamContext::newId);
    }

    static LearningAgent start(LearningTeam team, TeamContext provisional, String name, Store store,
            IntSupplier newId) {
        return new LearningAgent(team, provisional, name, store, new PilotLog(store, team.provisional(),
                Envelope.requireName(name), newId));
    }

    @Override
    public boolean sense(Reading offered, Runnable changed) {
        return keep(repeats.admit(offered, changed));
    }

    @Override
    public void finish() {
        keep(repeats.finish());
        done = true;
        hasNews = true;
    }

    @Override
    public Stored stored() {
        return stored;
    }

    @Override
    public boolean skipsOutside() {
        return membership.skipsOutside();
    }

    @Override
    public Optional<LearningTeam.Agreement> adopted() {
        return Optional.ofNullable(log.promise()).filter(TeamMessage.Promise::isAdopted)
                .map(TeamMessage.Promise::agreement);
    }

    /** Whether the team can get nowhere as it is: the broker is away, or all inputs have ended too soon. */
    public boolean isStuck() {
        return !isUp() || log.promise() == null && living().values().stream().allMatch(report -> report.done()
                && report.moments() == null) && usable < TeamLearning.FEWEST;
    }

    /** Stores what it has, before it stops. */
    public void store() {
        membership.save();
        if (dirty) {
            log.save();
            stored = new Stored(log.readings().size(), log.history().lastSequence());
            dirty = false;
            lastStore = now();
        }
    }

    /** The agent that it becomes once it has {@link #adopted} an agreement, in the context of that. */
    public LiveAgent withPrior(TeamContext agreed) {
        store();
        return LiveAgent.after(log, repeats, retained(new TeamMessage.LearningReport(++serial, done, null, null, null,
                log.promise())), agreed, name, store);
    }

    @Override
    public void tick() {
        super.tick();
        membership.check(done);
        if (now() - lastStore >= STORE_PAUSE) {
            store();
        }
        prepare();
        if (!isUp() || adopted().isPresent()) {
            return;
        }
        promise();
        if (log.promise() == null && part != null) {
            learn();
        }
        if (hasNews || now() - lastReport >= HEARTBEAT) {
            publisher.publish(retained(report(++serial)));
            membership.announced(usable, TeamMessage.Stage.LEARNING);
            promisedAt = log.promise() == null ? promisedAt : Math.min(promisedAt, now());
            lastReport = now();
            hasNews = false;
        }
    }

    @Override
    SortedMap<Integer, TeamMessage.LearningReport> living() {
        SortedMap<Integer, TeamMessage.LearningReport> living = super.living();
        living.put(id, report(serial));
        return living;
    }

    @Override
    void onJoined() {
        if (!membership.hasJoined() && learners.values().stream().anyMatch(learner -> learner.name().equals(name))) {
            throw Membership.nameIsTaken(name);
        }
        membership.onJoined();
        super.onJoined();
        hasNews = true;
        promisedAt = Long.MAX_VALUE;
    }

    private TeamMessage.LearningReport report(long number) {
        return new TeamMessage.LearningReport(number, done, moments, asked, answered, log.promise());
    }

    private boolean keep(List<Reading> taken) {
        usable += usable(taken).count();
        dirty |= log.readings().addAll(taken);
        return !taken.isEmpty();
    }

    private Stream<Reading> usable(List<Reading> readings) {
        return readings.stream().filter(reading -> reading.fault().isEmpty()
                && context.deployment().covers(reading.place()));
    }

    /** Fixes the readings that it answers for. */
    private void prepare() {
        if (part != null || usable < TeamLearning.FEWEST || usable < team.readings() && !done) {
            return;
        }
        filledAt = Math.min(filledAt, now());
        if (done || now() - filledAt >= FILLING) {
            List<Reading> first = usable(log.readings()).limit(Math.max(MOST_READINGS, team.readings())).toList();
            double offset = Offsets.given(context.deployment().study()).getOrDefault(name, 0.0);
            part = team.learning().part(team.sound(new Readings(Points.of(first.get(0).place().length, first.stream()
                    .map(Reading::place).toList()),
                    first.stream().mapToDouble(reading -> reading.value() - offset).toArray(), first.stream()
                    .mapToDouble(Reading::noise).toArray())));
            moments = part.moments();
            hasNews = true;
        }
    }

    private void promise() {
        TeamMessage.Promise best = Stream.concat(promises(), Stream.ofNullable(log.promise())).min(BEST).orElse(null);
        if (best != null && !best.equals(log.promise())) {
            log.promise(best);
            promisedAt = Long.MAX_VALUE;
            hasNews = true;
        } else if (best != null && promisedAt <= now() - SETTLING && link.hasEchoed(promisedAt + SETTLING)
                && living().values().stream().allMatch(report -> best.equals(report.promise()))) {
            log.promise(new TeamMessage.Promise(best.proposer(), best.agreement(), true));
        }
    }

    private void learn() {
        SortedMap<Integer, TeamMessage.LearningReport> ready = living();
        boolean isGathered = now() - lastArrival >= GATHERING && (now() - filledAt >= LONGEST_WAIT
                || ready.values().stream().allMatch(report -> report.moments() != null || report.done()));
        ready.values().removeIf(report -> report.moments() == null);
        if (ready.firstKey() == id && isGathered) {
            lead(ready);
        } else {
            asked = null;
        }
        TeamMessage.Numbered<TeamLearning.Question> question = ready.firstKey() == id ? asked
                : ready.get(ready.firstKey()).asked();
        if (question != null && (answered == null || answered.number() != question.number())) {
            answered = new TeamMessage.Numbered<>(question.number(), part.answer(question.content()));
            hasNews = true;
        }
    }

    private void lead(SortedMap<Integer, TeamMessage.LearningReport> ready) {
        Map<Integer, TeamLearning.Moments> now = new TreeMap<>();
        ready.forEach((agent, report) -> now.put(agent, report.moments()));
        if (asked == null || !now.equals(taught)) {
            taught = now;
            sums.clear();
        } else if (ready.values().stream().allMatch(this::answersLatest)) {
            sums.add(ready.values().stream().map(report -> report.answered().content()).reduce(Likelihood.Value::plus)
                    .orElseThrow());
        } else {
            return;
        }
        TeamLearning.Step step = team.learning().next(taught.values(), sums);
        // The number is this leader's alone, so that no answer to another's question can pass for one to this.
        asked = step.fit() != null ? null : new TeamMessage.Numbered<>((++serial * 0x9E3779B97F4A7C15L ^ id) >>> 1,
                step.question());
        hasNews = true;
        if (step.fit() != null) {
            step.fit().warnings().forEach(context.progress()::warn);
            log.promise(new TeamMessage.Promise(id, team.agreement(step.fit(), taught.values().stream()
                    .mapToLong(TeamLearning.Moments::count).sum()), false));
        }
    }

    private boolean answersLatest(TeamMessage.LearningReport report) {
        return report.answered() != null && report.answered().number() == asked.number()
                && report.answered().content().gradient().length == (asked.content().differentiates()
                ? asked.content().parameters().length : 0);
    }
}
