package org.fieldfuse.mqtt.internal.demo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.live.AgentRun;
import org.fieldfuse.mqtt.internal.live.Feed;
import org.fieldfuse.mqtt.internal.live.FileFeed;
import org.fieldfuse.mqtt.internal.live.Intake;
import org.fieldfuse.mqtt.internal.live.StateFolder;
import org.fieldfuse.mqtt.internal.team.LiveAgent;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.parallel.Progress;

/** Agents as threads, for a team too large for a process each. Each has its own connection and state folder. */
public final class AgentThreads implements DemoAgents {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<CompletableFuture<Void>> agents = new ArrayList<>();
    private volatile boolean stopped;

    public AgentThreads(DemoSetup setup, TeamContext team, Broker broker, Path scratch, double rate) {
        TeamContext quiet = new TeamContext(team.deployment(), team.codec(), team.topics(), Progress.SILENT,
                team.clock());
        List<Feed> feeds = IntStream.range(0, setup.names().size())
                .<Feed>mapToObj(i -> new FileFeed(team.deployment(), setup.readingsOf(i), setup.names().get(i)))
                .toList();
        IntStream.range(0, feeds.size()).forEach(i -> agents.add(CompletableFuture.runAsync(() -> {
            try (StateFolder state = new StateFolder(scratch.resolve("state-" + i))) {
                new AgentRun(quiet, LiveAgent.start(quiet, setup.names().get(i), state), new Intake(feeds.get(i), rate,
                stored -> { }), AgentRun.Options.PLAIN).run(broker, () -> stopped);
            }
        }, threads)));
    }

    @Override
    public void check() {
        try {
            agents.stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            throw new OutputException("An agent has stopped. It said: " + FileErrors.reason(e.getCause()), e);
        }
    }

    @Override
    public void close() {
        stopped = true;
        agents.forEach(agent -> agent.exceptionally(failure -> null).join());
        threads.shutdown();
    }
}
