package org.fieldfuse.mqtt.internal.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.PrivateFiles;
import org.fieldfuse.common.internal.TemporaryPath;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.broker.Mosquitto;
import org.fieldfuse.mqtt.internal.live.Watch;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.live.TeamMap;

/** A prepared team, live: its broker, its agents and a watcher. Closing it leaves no process and no state behind. */
public final class DemoRun implements AutoCloseable {
    private final DemoSetup setup;
    private final TeamContext context;
    private final BooleanSupplier stop;
    private final TrafficMeter meter;
    private final Path scratch;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final Broker broker;
    private final Connection metering;
    private final Watch watch;
    private DemoAgents agents;
    private long start;

    /** Starts the broker, on any free port if that is 0. */
    public DemoRun(DemoSetup setup, TeamContext context, int port, BooleanSupplier stop) {
        this.setup = setup;
        this.context = context;
        this.stop = stop;
        meter = new TrafficMeter(context);
        try {
            TemporaryPath hidden = new TemporaryPath(setup.folder().toAbsolutePath());
            closers.push(() -> remove(hidden));
            scratch = hidden.path();
            PrivateFiles.claimFolder(scratch);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
        try {
            Mosquitto mosquitto = new Mosquitto(scratch, port);
            closers.push(mosquitto::close);
            broker = Broker.open(mosquitto.url());
            metering = new Connection(broker, meter, Progress.SILENT, false);
            closers.push(metering::close);
            watch = new Watch(context, broker, false, this::shouldStop);
            closers.push(watch::close);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public Broker broker() {
        return broker;
    }

    /** Starts the agents, as threads or as processes with some more arguments. */
    public void start(boolean asThreads, double rate, List<String> arguments) {
        start = context.now();
        agents = asThreads ? new AgentThreads(setup, context, broker, scratch, rate) : new AgentProcesses(setup,
                broker, scratch, Stream.concat(arguments.stream(), Stream.of("--rate=" + rate)).toList());
        closers.push(agents::close);
    }

    /** Waits for the team's map, writes it, and returns what it took; nothing if interrupted. */
    public Map<String, Double> measure() {
        Map<String, Double> figures = new LinkedHashMap<>();
        boolean hasFinished = watch.awaitFinish(setup.names().size(), Long.MAX_VALUE);
        long finish = context.now();
        if (!hasFinished || !watch.gather(true, Long.MAX_VALUE)) {
            return figures;
        }
        TeamMap map = watch.watcher().map();
        PredictedValues live = map.predict(setup.targets(), Journal.brief(1));
        long end = context.now();
        metering.pump(true);
        setup.writeMap("map.csv", live);
        figures.put("agents", (double) setup.names().size());
        figures.put("readings", (double) setup.readings());
        figures.put("readings_used", (double) map.fused().readings());
        figures.put("difference", Numbers.round(setup.difference(live), 2));
        figures.put("sensing_seconds", (finish - start) / 1000.0);
        figures.put("map_seconds", (end - finish) / 1000.0);
        figures.put("messages", (double) meter.messages());
        figures.put("bytes_sent", (double) meter.bytes());
        figures.put("summary_bytes", (double) meter.summaryBytes());
        figures.put("raw_bytes", (double) setup.rawBytes());
        figures.put("difference_in_sds", Numbers.round(setup.differenceInSds(live), 2));
        figures.put("seal_bytes", (double) meter.sealBytes());
        return figures;
    }

    /** Until interrupted. */
    public void linger() {
        watch.await(() -> false, Long.MAX_VALUE);
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }

    private boolean shouldStop() {
        metering.pump(false);
        if (!stop.getAsBoolean()) {
            agents.check();
        }
        return stop.getAsBoolean();
    }

    private void remove(TemporaryPath hidden) {
        try {
            hidden.close();
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    private OutputException cannotWrite(IOException cause) {
        return new OutputException("Cannot write in " + setup.folder() + ": " + FileErrors.reason(cause), cause);
    }
}
