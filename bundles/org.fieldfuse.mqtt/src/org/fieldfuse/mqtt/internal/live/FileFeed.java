package org.fieldfuse.mqtt.internal.live;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.team.Reading;
import org.fieldfuse.study.internal.data.AgentLog;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.design.Deployment;

/** The readings of a file, read as those of the study's own data are. */
public final class FileFeed implements Feed {
    private final Path file;
    private final Dataset own;
    private int next;

    /** If the file has the study's agent column, only this agent's rows are taken, in the order of any time column. */
    public FileFeed(Deployment deployment, Path file, String agent) {
        this.file = file;
        LocatedStudy located = deployment.located().copy();
        FileData data = DatasetLoader.source(located.study());
        located.study().setData(data);
        // Lines to leave out hold for the study's own files alone.
        List<String> paths = data.getPaths();
        ECollections.setEList(data.getLeftOutLines(), data.getLeftOutLines().stream().map(LineRange::parse)
                .filter(lines -> isSame(located.resolve(paths.get(lines.fileAmong(paths))), file))
                .map(lines -> new LineRange("", lines.from(), lines.to()).toString()).toList());
        data.getLeftOutAgents().clear();
        data.getPaths().clear();
        data.getPaths().add(file.toAbsolutePath().toString());
        DataFile opened = OfferedFile.open(file, Studies.readOptions(data));
        if (data.getAgentColumn() == null || opened.find(data.getAgentColumn()).isEmpty()) {
            data.setAgentColumn(null);
            data.setTimeColumn(null);
        }
        Dataset all = new DatasetLoader(located, deployment.prepared().engine()).unchecked();
        own = all.log() == null ? all : all.select(rows(all.log(), agent));
    }

    @Override
    public Reading poll() {
        return hasEnded() ? null : Reading.of(own, next++);
    }

    @Override
    public boolean hasEnded() {
        return next == own.readings().size();
    }

    @Override
    public void changed() {
        throw new InputException("The readings that this agent took from " + file + " have since been changed there. "
                + "Restore them, or put only new readings in a file of their own.");
    }

    private int[] rows(AgentLog log, String agent) {
        int number = log.names().indexOf(agent);
        if (number < 0) {
            throw new InputException(file + " has no reading by the agent '" + agent + "'. It has "
                    + log.names().stream().limit(20).collect(Collectors.joining(", ")) + ".");
        }
        return log.tracks()[number];
    }

    private static boolean isSame(Path first, Path second) {
        return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }
}
