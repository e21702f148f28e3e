package org.fieldfuse.mqtt.internal.live;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.internal.run.LiveResults;

/** Follows a team for the workbench, as a run that lasts until it is cancelled. */
public final class LiveRun {
    private static final long PAUSE = 1000;

    private LiveRun() {
    }

    /**
     * Gives the listener new results whenever the team has changed, and returns the last.
     *
     * @param engine its progress says when to stop
     * @param state told how the team stands
     */
    public static RunOutcome follow(LocatedStudy study, Broker broker, Topics topics, Engine engine,
            Consumer<String> state, Consumer<RunOutcome> listener) {
        Progress progress = engine.progress();
        Deployment deployment = WatchedDesign.find(study, broker, topics, engine, Long.MAX_VALUE, state);
        LiveResults maker = new LiveResults(deployment);
        String source = "team '" + topics.team() + "' at " + broker;
        RunOutcome results = null;
        List<Object> shown = List.of();
        try (Watch watch = new Watch(TeamContext.of(deployment, topics, progress), broker, true,
                progress::isCancelled)) {
            while (!progress.isCancelled()) {
                watch.gather(false, PAUSE);
                LiveResults.History history = watch.watcher().history();
                List<SummaryPacket> packets = watch.watcher().collector().packets();
                List<Object> now = List.of(history.events().size(), history.visits().size(), watch.missing(),
                        packets.stream().map(SummaryPacket::id).toList());
                state.accept(packets.isEmpty() ? "Waiting at " + broker + ". " + watch.whyEmpty()
                        : "Watching " + source + ". " + watch.describe() + ".");
                if (!packets.isEmpty() && !now.equals(shown)) {
                    results = maker.of(packets, watch.watcher().present(), history, source + (watch.missing().isEmpty()
                            ? "" : ". " + watch.shortfall().explain()));
                    shown = now;
                    listener.accept(results);
                }
                watch.await(() -> false, PAUSE);
            }
        } catch (CancellationException e) {
            if (results == null) {
                throw e;
            }
        }
        if (results == null) {
            throw new CancellationException();
        }
        return results;
    }
}
