package org.fieldfuse.mqtt.internal.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.mqtt.internal.broker.Broker;

/** Agents as processes of their own, each started with the command that a user would type. */
public final class AgentProcesses implements DemoAgents {
    private static final String LAUNCHER = "fieldfuse.launcher";

    private final List<Process> processes = new ArrayList<>();
    private final List<Path> logs = new ArrayList<>();

    /** Their states and logs go to {@code scratch}. Each also gets the {@code extra} arguments. */
    public AgentProcesses(DemoSetup setup, Broker broker, Path scratch, List<String> extra) {
        String launcher = System.getProperty(LAUNCHER);
        if (launcher == null) {
            throw new InputException("FieldFuse was not started by its launcher, so it cannot start agents. Add "
                    + "--one-process.");
        }
        for (int i = 0; i < setup.names().size(); i++) {
            List<String> command = new ArrayList<>(List.of(launcher, "agent", setup.study().toAbsolutePath()
                    .toString(), "--id=" + setup.names().get(i), "--broker", broker.toString(), "--readings",
                    setup.readingsOf(i).toAbsolutePath().toString(), "--state",
                    scratch.resolve("state-" + i).toString(), "--threads", "1"));
            command.addAll(extra);
            logs.add(scratch.resolve("agent-" + i + ".log"));
            ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(logs.get(i).toFile());

            try {
                processes.add(builder.start());
            } catch (IOException e) {
                close();
                throw new OutputException("Cannot start an agent: " + FileErrors.reason(e), e);
            }
        }
    }

    @Override
    public void check() {
        IntStream.range(0, processes.size()).filter(i -> !processes.get(i).isAlive()).mapToObj(logs::get).findFirst()
                .ifPresent(log -> {
                    throw new OutputException("An agent has stopped. It said: "
                            + FileErrors.reading(log, "text", () -> Files.readString(log)).strip(), null);
                });
    }

    @Override
    public void close() {
        processes.forEach(process -> process.descendants().forEach(ProcessHandle::destroyForcibly));
        processes.forEach(Process::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
    }
}
