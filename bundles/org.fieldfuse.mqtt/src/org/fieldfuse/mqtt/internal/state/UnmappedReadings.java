package org.fieldfuse.mqtt.internal.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.PrivateFiles;
import org.fieldfuse.common.internal.TemporaryPath;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.Csv;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.internal.StatedNoise;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.live.AgentFile;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Readings that are in no summary, so that the state keeps them, as a table. */
public final class UnmappedReadings {
    /** Those that lie outside the team's extent, and those that look wrong. */
    public static final String OUTSIDE = "outside.csv";
    public static final String SET_ASIDE = "set-aside.csv";

    private final Store store;
    private final String file;
    private final Deployment deployment;
    private final Space space;
    private final ValueScale scale;
    private final Optional<StatedNoise> noise;
    private final List<String> names;
    private final List<List<String>> unsaved = new ArrayList<>();
    private Tally saved;

    /** How many readings were stored, and how long the table then was. */
    public record Tally(long readings, long bytes) {
        static final Tally NONE = new Tally(0, 0);
    }

    /** Rows beyond the state's own {@code tally} are from a write that a crash cut short, and will come again. */
    public UnmappedReadings(Store store, String file, Deployment deployment, Tally tally) {
        this.file = file;
        this.deployment = deployment;
        this.store = store;
        space = deployment.data().space();
        scale = deployment.data().scale();
        FileData source = Studies.files(deployment.study());
        noise = StatedNoise.of(source);
        names = Stream.of(space.names(), Arrays.asList(source.getValueColumn(), source.getNoiseColumn()),
                deployment.data().covariates().columns()).flatMap(List::stream).filter(Objects::nonNull).toList();
        // One that its user has edited is kept whole.
        byte[] table = store.read(file).orElse(new byte[0]);
        if (isAppended(table, tally)) {
            store.truncate(file, tally.bytes());
        } else if (table[table.length - 1] != '\n') {
            store.append(file, new byte[] {'\n'});
        }
        saved = new Tally(tally.readings(), store.truncate(file, Long.MAX_VALUE));
    }

    private static boolean isAppended(byte[] table, Tally tally) {
        int end = (int) Math.min(table.length, tally.bytes());
        return end == 0 || table[end - 1] == '\n' && IntStream.range(0, end).noneMatch(i -> table[i] == '\r')
                && IntStream.range(0, end).filter(i -> table[i] == '\n').count() == tally.readings() + 1;
    }

    public void add(Reading reading) {
        List<String> row = new ArrayList<>();
        for (int d = 0; d < space.dimension(); d++) {
            double coordinate = reading.place()[d];
            row.add(space.axes().get(d).kind() == Axis.Kind.DATE ? Dates.format(coordinate) : Csv.number(coordinate));
        }
        // The way back from a logarithm leaves an error in the last digits.
        double value = reading.fault().map(Reading.Fault::written)
                .orElse(scale.isLog() ? scale.original(reading.value()) : reading.value());
        row.add(Csv.number(scale.isLog() ? Numbers.round(value, 14) : value));
        noise.ifPresent(stated -> row.add(Csv.number(stated.cell(reading.noise(), reading.fault()
                .map(Reading.Fault::written).orElse(scale.original(reading.value()))))));
        row.addAll(deployment.data().covariates().cells(reading.covariates()));
        unsaved.add(row);
    }

    /** Gives up the stored rows. The table stays until {@link #trim}, in case the state is not saved. */
    public List<Reading> takeBack() {
        List<Reading> readings = store.read(file).filter(bytes -> new String(bytes, StandardCharsets.ISO_8859_1).strip()
                .lines().count() > 1).map(this::read).orElse(List.of());
        saved = Tally.NONE;
        return readings;
    }

    /** As any table of readings is read, since its user may have saved it from a spreadsheet. */
    private List<Reading> read(byte[] content) {
        try (TemporaryPath copy = new TemporaryPath(Path.of(System.getProperty("java.io.tmpdir")))) {
            Path path = Files.write(PrivateFiles.createFile(Files.createDirectory(copy.path()).resolve(file)), content);
            Dataset rows = AgentFile.readOwn(deployment, path);
            return IntStream.range(0, rows.readings().size()).mapToObj(row -> trusted(rows, row)).toList();
        } catch (IOException e) {
            throw new InputException("Cannot read " + this + ": " + FileErrors.reason(e), e);
        }
    }

    private Reading trusted(Dataset rows, int row) {
        String where = this + ", line " + rows.origins().line()[row];
        Readings read = rows.readings();
        double value = scale.modelled(read.values()[row]);
        if (!Double.isFinite(value)) {
            throw new InputException(where + " has no logarithm, and cannot be taken back. Delete it.");
        }
        return new Reading(read.points().point(row), value, read.ownNoise(row), Reading.UNNUMBERED, where)
                .with(Arrays.stream(read.points().covariates()).mapToDouble(column -> column[row]).toArray());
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
        byte[] rows = Csv.lines(Stream.concat(Stream.of(names.stream().map(Csv::text).toList())
                .filter(header -> length == 0), unsaved.stream())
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
