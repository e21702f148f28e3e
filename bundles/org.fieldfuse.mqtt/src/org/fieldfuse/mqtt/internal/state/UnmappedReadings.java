package org.fieldfuse.mqtt.internal.state;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.Csv;
import org.fieldfuse.model.FileData;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.ValueScale;
import org.fieldfuse.study.internal.design.Deployment;

/** Readings that are in no summary, so that the state keeps them, as a table. */
public final class UnmappedReadings {
    /** Those that lie outside the team's extent, and those that look wrong. */
    public static final String OUTSIDE = "outside.csv";
    public static final String SET_ASIDE = "set-aside.csv";

    private final Store store;
    private final String file;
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
    public UnmappedReadings(Store store, String file, Deployment deployment, Tally tally) {
        this.file = file;
        this.store = store;
        space = deployment.data().space();
        scale = deployment.data().quantity().scale();
        FileData source = DatasetLoader.source(deployment.study());
        hasNoise = source.getNoiseColumn() != null;
        header = Stream.concat(space.names().stream(), Stream.of(source.getValueColumn(), source.getNoiseColumn()))
                .filter(Objects::nonNull).map(Csv::text).toList();
        saved = new Tally(tally.readings(), store.truncate(file, tally.bytes()));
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

    /** Gives up the stored rows. The table stays until {@link #trim}, in case the state is not saved. */
    public List<Reading> takeBack() {
        List<String> lines = store.read(file).map(bytes -> new String(bytes, StandardCharsets.UTF_8)).orElse("").lines()
                .toList();
        List<Reading> readings = IntStream.range(1, lines.size()).mapToObj(i -> {
            String where = this + ", line " + (i + 1);
            String[] cells = lines.get(i).split(",", -1);
            if (cells.length != header.size()) {
                throw new InputException(where + " needs " + String.join(",", header) + ".");
            }
            double[] row = Vectors.of(cells.length, c -> c < space.dimension()
                    && space.axes().get(c).kind() == Axis.Kind.DATE ? Dates.parse(cells[c], false)
                            : Numbers.parse(cells[c], where));
            return new Reading(Arrays.copyOf(row, space.dimension()), scale.modelled(row[space.dimension()]),
                    hasNoise ? row[row.length - 1] : 0, Reading.UNNUMBERED, where);
        }).toList();
        saved = Tally.NONE;
        return readings;
    }

    /** Cuts the table to what was last saved. */
    public void trim() {
        store.truncate(file, saved.bytes());
    }

    /** Stores the rows that were added, and returns what the state must then say of them. */
    public Tally save() {
        if (unsaved.isEmpty()) {
            return saved;
        }
        long length = store.truncate(file, saved.bytes());
        if (length == 0) {
            store.write(file, new byte[0]);
        }
        byte[] rows = Csv.lines(Stream.concat(Stream.of(header).filter(names -> length == 0), unsaved.stream())
                .toList()).getBytes(StandardCharsets.UTF_8);
        store.append(file, rows);
        saved = new Tally(saved.readings() + unsaved.size(), length + rows.length);
        unsaved.clear();
        return saved;
    }

    @Override
    public String toString() {
        return file + " in " + store;
    }
}
