package org.fieldfuse.mqtt.internal.state;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.Csv;
import org.fieldfuse.model.FileData;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.ValueScale;
import org.fieldfuse.study.internal.design.Deployment;

/** The readings that lie outside the team's extent. They are in no summary, so the state keeps them, as a table. */
public final class OutsideReadings {
    public static final String FILE = "outside.csv";

    private final Store store;
    private final Space space;
    private final ValueScale scale;
    private final boolean hasNoise;
    private final List<String> header;
    private final List<List<String>> unsaved = new ArrayList<>();
    private Tally saved;

    /** How many readings were stored, and how long the table then was. */
    public record Tally(long readings, long bytes) {
        static final Tally NONE = new Tally(0, 0);
    }

    /** Rows beyond the state's own {@code tally} are from a write that a crash cut short, and will come again. */
    public OutsideReadings(Store store, Deployment deployment, Tally tally) {
        this.store = store;
        space = deployment.data().space();
        scale = deployment.data().quantity().scale();
        FileData source = DatasetLoader.source(deployment.study());
        hasNoise = source.getNoiseColumn() != null;
        header = Stream.concat(space.names().stream(), Stream.of(source.getValueColumn(), source.getNoiseColumn()))
                .filter(Objects::nonNull).map(Csv::text).toList();
        saved = new Tally(tally.readings(), store.truncate(FILE, tally.bytes()));
    }

    public void add(Reading reading) {
        List<String> row = new ArrayList<>();
        for (int d = 0; d < space.dimension(); d++) {
            double coordinate = reading.place()[d];
            row.add(space.axes().get(d).kind() == Axis.Kind.DATE ? Dates.format(coordinate) : Csv.number(coordinate));
        }
        // The way back from a logarithm leaves an error in the last digits.
        row.add(Csv.number(scale.isLog() ? Numbers.round(scale.original(reading.value()), 14) : reading.value()));
        if (hasNoise) {
            row.add(Csv.number(reading.noise()));
        }
        unsaved.add(row);
    }

    /** Stores the rows that were added, and returns what the state must then say of them. */
    public Tally save() {
        if (unsaved.isEmpty()) {
            return saved;
        }
        long length = store.truncate(FILE, saved.bytes());
        if (length == 0) {
            store.write(FILE, new byte[0]);
        }
        byte[] rows = Csv.lines(Stream.concat(Stream.of(header).filter(names -> length == 0), unsaved.stream())
                .toList()).getBytes(StandardCharsets.UTF_8);
        store.append(FILE, rows);
        saved = new Tally(saved.readings() + unsaved.size(), length + rows.length);
        unsaved.clear();
        return saved;
    }

    @Override
    public String toString() {
        return FILE + " in " + store;
    }
}
