package org.fieldfuse.mqtt.internal.live;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.read.LineTable;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.internal.Conditions;
import org.fieldfuse.model.internal.StatedNoise;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.live.Deployment;

/** Readings as they come, a line each. A bad line is reported and skipped, as a sensor cannot be asked again. */
public final class StreamFeed implements Feed {
    private static final String SOURCE = "Standard input";
    private static final int MOST_WAITING = 10_000;

    private final Deployment deployment;
    private final Progress progress;
    private final FileData data;
    private final Space space;
    private final Box domain;
    private final String agent;
    private final BlockingQueue<Line> queue = new ArrayBlockingQueue<>(MOST_WAITING);
    /** Null until the header is read. */
    private volatile OwnRows own;
    private int agentColumn;
    private String lastAgent = "";
    private volatile boolean ended;
    private volatile RuntimeException failure;

    /** A reading, and the agent that the stream names for it, or an empty name. */
    private record Line(Reading reading, String agent) {
    }

    public StreamFeed(Deployment deployment, InputStream in, String agent, Progress progress) {
        this.agent = agent;
        this.deployment = deployment;
        this.progress = progress;
        data = Studies.files(deployment.study());
        space = deployment.data().space();
        domain = deployment.data().domain();
        Thread reader = new Thread(() -> read(in), "FieldFuse input");
        reader.setDaemon(true);
        reader.start();
    }

    @Override
    public Reading poll() {
        boolean isOver = ended || failure != null;
        Reading next = own == null ? null : own.poll(false);
        while (next == null && !queue.isEmpty()) {
            Line line = queue.remove();
            own.add(line.reading(), line.agent());
            next = own.poll(false);
        }
        next = next != null || own == null ? next : own.poll(isOver);
        if (next == null && isOver && failure != null) {
            throw failure;
        }
        return next;
    }

    @Override
    public boolean hasEnded() {
        return ended && queue.isEmpty() && own.isEmpty();
    }

    @Override
    public void changed() {
        progress.warn(SOURCE + " starts as an earlier input did, and then differs, so what differs is taken as new. To "
                + "say which readings are repeats, number them in a column '" + Reading.SEQUENCE + "'.");
    }

    private void read(InputStream in) {
        try {
            LineTable table = new LineTable(in, SOURCE, Studies.readOptions(data));
            Conditions.of(data).forEach(table::keep);
            int[] columns = table.names().isEmpty() ? new int[0] : columns(table);
            int named = data.getAgentColumn() == null ? -1 : table.indexOf(data.getAgentColumn());
            agentColumn = named >= 0 ? named : IntStream.range(0, table.names().size())
                    .filter(c -> OwnRows.mayNameAgents(table.names().get(c), deployment)).findFirst().orElse(-1);
            own = new OwnRows(agent, agentColumn < 0 ? null : table.names().get(agentColumn), named >= 0, progress);
            while (!ended) {
                readRow(table, columns);
            }
        } catch (IOException e) {
            failure = new InputException(SOURCE + " cannot be read: " + FileErrors.reason(e), e);
        } catch (RuntimeException e) {
            failure = e;
        } catch (InterruptedException e) {
            failure = new CancellationException();
        }
    }

    /** The inputs, the value, and then the noise and the sequence number where there are such. */
    private int[] columns(LineTable table) {
        List<String> wanted = new ArrayList<>(space.names());
        Stream.of(data.getValueColumn(), data.getNoiseColumn()).filter(Objects::nonNull).forEach(wanted::add);
        Stream.concat(wanted.stream(), deployment.data().covariates().columns().stream())
                .filter(name -> table.indexOf(name) < 0).findFirst().ifPresent(name -> {
            throw new InputException(SOURCE + " has no column '" + name + "'. Its first line must be a header, such "
                    + "as " + String.join(",", wanted) + ".");
        });
        if (table.indexOf(Reading.SEQUENCE) >= 0 && !wanted.contains(Reading.SEQUENCE)) {
            wanted.add(Reading.SEQUENCE);
        }
        return wanted.stream().mapToInt(table::indexOf).toArray();
    }

    private void readRow(LineTable table, int[] columns) throws IOException, InterruptedException {
        try {
            double[] row = table.next(columns,
                    c -> c < space.dimension() && space.axes().get(c).kind() == Axis.Kind.DATE);
            if (row == null) {
                ended = true;
            } else {
                // A name holds until the next.
                lastAgent = agentColumn < 0 || table.text(agentColumn).isEmpty() ? lastAgent : table.text(agentColumn);
                queue.put(new Line(described(reading(row, table.where()), table), lastAgent));
            }
        } catch (InputException e) {
            progress.warn(e.getMessage() + " The line is skipped.");
        }
    }

    private Reading described(Reading reading, LineTable table) {
        return reading.with(deployment.data().covariates().at(reading.place(),
                name -> table.number(table.indexOf(name)),
                name -> table.text(table.indexOf(name))));
    }

    private Reading reading(double[] row, String where) {
        int column = space.dimension();
        Points place = space.unwrap(Points.of(Arrays.copyOf(row, column)), domain);
        double value = row[column];
        double noise = data.getNoiseColumn() == null ? 0 : row[++column];
        boolean numbered = ++column < row.length;
        if (noise < 0) {
            throw new InputException(where + ": the noise is negative.");
        }
        if (numbered && !Reading.isSequence(row[column])) {
            throw new InputException(where + ": " + Reading.SEQUENCE + " is no whole number from 0 up.");
        }
        return Reading.of(deployment, place.point(0), value, StatedNoise.of(data)
                .map(stated -> stated.variance(noise, value)).orElse(0.0), numbered ? (long) row[column]
                : Reading.UNNUMBERED,
                where);
    }
}
