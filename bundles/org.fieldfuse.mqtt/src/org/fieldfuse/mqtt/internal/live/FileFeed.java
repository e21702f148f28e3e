package org.fieldfuse.mqtt.internal.live;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.CutLine;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.data.AgentLog;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.live.AgentFile;
import org.fieldfuse.study.internal.live.Deployment;

/** The readings of a file, read as those of the study's own data are. */
public final class FileFeed implements Feed {
    private final Path file;
    private final Deployment deployment;
    private Dataset own;
    /** By line; empty if the file numbers no readings. */
    private final Map<Integer, Long> sequences;
    private int next;

    /**
     * If the file has the study's agent column, only this agent's rows are taken, in the order of any time column. So
     * are they if a column whose name speaks of agents holds this one's name.
     */
    public FileFeed(Deployment deployment, Path file, String agent) {
        this.file = file;
        this.deployment = deployment;
        FileData data = Studies.files(deployment.study());
        DataFile opened = AgentFile.files(deployment, file).open(0);
        Engine engine = deployment.engine();
        Dataset all = withoutCutLine(AgentFile.read(deployment, file, Optional.ofNullable(data.getAgentColumn())
                .filter(name -> opened.find(name).isPresent()).or(() -> columnWith(agent, opened, data, engine))),
                engine.progress());
        boolean isNumbered = opened.find(Reading.SEQUENCE).isPresent()
                && !Reading.SEQUENCE.equalsIgnoreCase(data.getValueColumn())
                && all.space().names().stream().noneMatch(Reading.SEQUENCE::equalsIgnoreCase);
        sequences = isNumbered ? sequences(Table.read(List.of(opened), new Query(List.of(Reading.SEQUENCE), 0, null,
                List.of(), Integer.MAX_VALUE),
                Studies.readOptions(data), engine.workers()::checkCancelled)) : Map.of();
        own = !all.hasAgents() ? all : all.select(rows(all.log(), agent));
    }

    @Override
    public Reading poll() {
        if (hasEnded()) {
            return null;
        }
        Readings readings = own.readings();
        int row = next++;
        return Reading.of(deployment, readings.points().point(row), readings.values()[row], readings.ownNoise(row),
                sequences.getOrDefault(own.origins().line()[row], Reading.UNNUMBERED), own.origins().describe(1, row))
                .with(Arrays.stream(readings.points().covariates()).mapToDouble(column -> column[row]).toArray());
    }

    @Override
    public boolean hasEnded() {
        return next == own.readings().size();
    }

    @Override
    public void skipOutside() {
        Points places = own.readings().points();
        int[] inside = IntStream.range(0, places.size()).filter(row -> deployment.covers(places.point(row))).toArray();
        if (inside.length < places.size()) {
            deployment.engine().progress().warn(Numbers.count(places.size() - inside.length, "reading")
                    + " outside the study's bounds, mask or areas can be in no map. Keep " + file + " for them.");
            own = own.select(inside);
        }
    }

    @Override
    public void changed() {
        throw new InputException("The readings that this agent took from " + file + " have since been changed there. "
                + "Restore them, or put only new readings in a file of their own.");
    }

    private Optional<String> columnWith(String agent, DataFile opened, FileData data, Engine engine) {
        return opened.columns().stream().map(Column::name).filter(name -> OwnRows.mayNameAgents(name, deployment))
                .filter(name -> {
                    List<String> names = Table.read(List.of(opened), new Query(List.of(data.getValueColumn()), 1, name,
                            List.of(), Integer.MAX_VALUE), Studies.readOptions(data), engine.workers()::checkCancelled)
                            .labelNames();
                    boolean isShared = names.size() > 1 && names.stream().anyMatch(agent::equalsIgnoreCase);
                    if (isShared) {
                        engine.progress().note(OwnRows.notice(name, agent));
                    }
                    return isShared;
                }).findFirst();
    }

    private Dataset withoutCutLine(Dataset all, Progress progress) {
        int last = all.readings().size() - 1;
        if (CutLine.in(file).orElse(-1) != all.origins().line()[last]) {
            return all;
        }
        progress.warn(all.origins().describe(1, last) + ": " + CutLine.REASON + ". The line is skipped.");
        return all.select(IntStream.range(0, last).toArray());
    }

    /** A row with no whole number counts as one of an input with no numbers. */
    private static Map<Integer, Long> sequences(Table table) {
        return IntStream.range(0, table.size()).filter(row -> Reading.isSequence(table.numbers()[0][row])).boxed()
                .collect(Collectors.toMap(row -> table.lines()[row], row -> (long) table.numbers()[0][row],
                (first, second) -> first));
    }

    private int[] rows(AgentLog log, String agent) {
        int number = log.names().contains(agent) ? log.names().indexOf(agent)
                : IntStream.range(0, log.names().size()).filter(i -> log.names().get(i).equalsIgnoreCase(agent))
                        .findFirst().orElse(-1);
        if (number < 0) {
            throw new InputException(file + " has no reading by the agent '" + agent + "'. It has "
                    + Names.list(log.names().stream()) + ".");
        }
        return log.tracks()[number];
    }
}
