package org.fieldfuse.mqtt.internal.live;

import java.util.function.Consumer;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;
import org.fieldfuse.study.internal.live.TeamStudy;

/** Finds the design that a watcher's team has. */
public final class WatchedDesign {
    /** In milliseconds, for what the broker has retained. */
    private static final long LOOK = 30_000;

    private WatchedDesign() {
    }

    /** If the team learns its prior, that is waited for, for so many milliseconds. */
    public static Deployment find(LocatedStudy study, Broker broker, Topics topics, Engine engine, long most,
            Consumer<String> state) {
        if (LearningTeam.isWanted(study.study())) {
            return LearningRun.await(study, broker, topics, engine, most, state);
        }
        Deployment usual = Deployment.of(study, engine);
        if (!TeamStudy.isOpen(study.study()) || !hasOnlyStrangers(usual, broker, topics)) {
            return usual;
        }
        Deployment undeployed = Deployment.ofUndeployed(study, engine);
        return hasOnlyStrangers(undeployed, broker, topics) ? usual : undeployed;
    }

    private static boolean hasOnlyStrangers(Deployment design, Broker broker, Topics topics) {
        try (Watch watch = new Watch(TeamContext.of(design, topics, Progress.SILENT), broker, false, () -> false)) {
            watch.await(watch.watcher()::isUp, LOOK);
            return watch.watcher().hasMetStrangers() && watch.watcher().roster().all().isEmpty();
        }
    }
}
