package org.fieldfuse.mqtt.internal.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;

import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.BinaryWriter;
import org.fieldfuse.mqtt.internal.message.Fingerprint;
import org.fieldfuse.mqtt.internal.message.LearningCodec;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.study.internal.live.Deployment;

/**
 * What an agent stores before its team has a prior: its readings as they came, and its promise. The readings are
 * deleted
 * once they are in a state's summaries, and the promise stays.
 */
public final class PilotLog {
    static final String READINGS = "pilot";

    private static final int VERSION = 1;
    private static final String PROMISE = "prior";

    private final Store store;
    private final int inputs;
    private final List<Reading> readings = new ArrayList<>();
    private final InputHistory history = new InputHistory();
    private final Fingerprint fingerprint;
    private final String name;
    private int id;
    private int starts;
    private TeamMessage.Promise promise;
    private int saved;

    /** Opens what an agent of this name has stored, or starts anew. */
    public PilotLog(Store store, Deployment provisional, String name, IntSupplier newId) {
        this.store = store;
        this.name = name;
        inputs = provisional.data().space().dimension();
        fingerprint = Fingerprint.of(provisional);
        try {
            Optional<byte[]> header = store.read(PROMISE);
            InvalidMessageException.unless(header.isPresent() || !store.names().contains(StateFiles.STATE),
                    "it has summaries, and no prior that its team has learned");
            header.map(BinaryReader::new).ifPresentOrElse(this::readHeader, () -> id = newId.getAsInt());
            if (!store.names().contains(StateFiles.STATE)) {
                InvalidMessageException.unless(header.isEmpty() || store.names().contains(READINGS), "the file '"
                + READINGS + "' is missing");
                store.read(READINGS).ifPresent(log -> LogEntries.read(log, this::readEntry));
                InvalidMessageException.unless(header.isPresent() || readings.isEmpty(), "the file '" + PROMISE
                + "' is missing");
                store.write(READINGS, entry(true));
            }
        } catch (InvalidMessageException e) {
            throw StateFiles.damaged(store, e);
        }
        starts++;
        promise(promise);
    }

    public int id() {
        return id;
    }

    public int starts() {
        return starts;
    }

    public InputHistory history() {
        return history;
    }

    /** To add to. */
    public List<Reading> readings() {
        return readings;
    }

    /** Null if it has made none. */
    public TeamMessage.Promise promise() {
        return promise;
    }

    public void promise(TeamMessage.Promise next) {
        BinaryWriter out = new BinaryWriter().int32(VERSION);
        fingerprint.write(out);
        LearningCodec.write(next, out.int32(id).text(name).number(starts));
        store.write(PROMISE, out.finish());
        promise = next;
    }

    /** Stores the readings that were added. */
    public void save() {
        store.append(READINGS, entry(false));
    }

    /** They are in the summaries now. */
    public void deleteReadings() {
        store.delete(READINGS);
        readings.clear();
    }

    private byte[] entry(boolean whole) {
        BinaryWriter out = new BinaryWriter().number(readings.size() - saved);
        readings.subList(saved, readings.size()).forEach(reading -> out.reals(reading.place()).reals(reading.value(),
                reading.noise()));
        history.write(out, whole);
        saved = readings.size();
        return LogEntries.frame(out.finish());
    }

    private void readEntry(BinaryReader in) {
        in.items(() -> in.reals(inputs + 2)).forEach(row -> readings.add(new Reading(Arrays.copyOf(row, inputs),
                row[inputs], row[inputs + 1],
                Reading.UNNUMBERED, "Stored reading " + (readings.size() + 1))));
        history.read(in);
    }

    private void readHeader(BinaryReader in) {
        StateFiles.requireKnown(in.int32(), VERSION, store);
        StateFiles.requireSameStudy(fingerprint, in, store);
        id = in.int32();
        StateFiles.requireName(in.text(), name, store);
        starts = in.number(Integer.MAX_VALUE, "a count");
        promise = LearningCodec.promise(in);
    }
}
