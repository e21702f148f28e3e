package org.fieldfuse.mqtt.internal.state;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.BinaryWriter;
import org.fieldfuse.mqtt.internal.message.Bodies;
import org.fieldfuse.mqtt.internal.message.Fingerprint;
import org.fieldfuse.solver.internal.encoding.SummaryCodec;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.AgentState;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.Deployment;

/**
 * An agent's memory in a store. A checkpoint is a file for each summary, written once, and then one that names them
 * all.
 * Changes are appended to its log, until the log is several times as long as a new checkpoint would be.
 */
public final class StateFiles {
    public static final String STATE = "state";

    /** The design that the state was made with, as a study with nothing left open and no key. */
    public static final String STUDY = "study" + StudyFile.EXTENSION;

    /** Raise it with any change that an earlier release could not read, and keep a fixture of each version. */
    private static final int VERSION = 4;

    private static final String SUMMARY = ".sum";
    private static final String LOG = "log-";
    private static final Pattern OWN_FILE = Pattern.compile("[-\\d]+\\.sum(mary)?|log-\\d+");
    private static final int LOG_TO_CHECKPOINT = 4;
    private static final long SHORTEST_LOG = 1 << 20;
    private static final long LONGEST_LOG = 24 << 20;
    /** The precision of summaries in the log: well below that of compact messages, or else next to every bit. */
    private static final double FINER = 0.1;
    private static final double NEARLY_EXACT = 1e-9;

    private final Store store;
    private final Deployment deployment;
    private final Progress progress;
    private final Fingerprint fingerprint;
    private final StateChange change;
    private final Bodies inFiles;
    private final Bodies inLog;
    private Set<String> written;
    /** What the checkpoint and the log add up to; null until the first save. */
    private AgentState saved;
    private long generation;
    private long logBytes;

    public StateFiles(Store store, Deployment deployment, Progress progress) {
        this.store = store;
        this.deployment = deployment;
        this.progress = progress;
        fingerprint = Fingerprint.of(deployment);
        change = new StateChange(deployment.data().space().dimension(), deployment.columns().described(),
                deployment.areas().limit());
        inFiles = new Bodies(deployment.areas(), SummaryCodec.EXACT);
        inLog = rounding(deployment);
        written = store.names().stream().filter(OWN_FILE.asMatchPredicate()).collect(Collectors.toSet());
    }

    /** For summaries that are stored with no more bits than matter. */
    static Bodies rounding(Deployment deployment) {
        return new Bodies(deployment.areas(), new SummaryCodec(deployment.messages() == MessageFormat.COMPACT
                ? FINER * SummaryCodec.COMPACT.precision() : NEARLY_EXACT));
    }

    /** Whether a checkpoint is of this design. One that is damaged is of none. */
    public static boolean isOf(byte[] checkpoint, Deployment deployment) {
        try {
            BinaryReader in = new BinaryReader(checkpoint);
            in.int32();
            return Fingerprint.read(in).equals(Fingerprint.of(deployment));
        } catch (InvalidMessageException e) {
            return false;
        }
    }

    /** What an agent of this name has stored, or the memory of a new one. */
    public StoredState load(String name, IntSupplier newId) {
        boolean isNew = written.isEmpty() || written.equals(Set.of(LOG + 1)) && store.read(LOG + 1).orElseThrow()
                .length == 0;
        if (!exists() && store.names().contains(PilotLog.READINGS)) {
            throw new InputException("The state in " + store + " has readings of a team that was learning its prior. "
                    + "Use that team's study, or another " + Remedy.STATE + ".");
        }
        if (isNew && !exists()) {
            return StoredState.blank(newId.getAsInt(), name, new InputHistory());
        }
        try {
            StoredState stored = read(new BinaryReader(file(STATE)));
            requireName(stored.name(), name, store);
            return stored;
        } catch (InvalidMessageException e) {
            throw damaged(store, e);
        }
    }

    /** Whether a checkpoint has been written. */
    public boolean exists() {
        return store.names().contains(STATE);
    }

    /** The memory of an agent that has its readings still to summarise. What an earlier try at that left is deleted. */
    public StoredState after(PilotLog pilot, String name) {
        written.forEach(store::delete);
        written = Set.of();
        return StoredState.blank(pilot.id(), name, pilot.history());
    }

    public void save(StoredState state) {
        Map<SummaryId, SummaryPacket> packets = byLabel(state.agent());
        if (saved == null || logBytes > SHORTEST_LOG && logBytes > Math.min(LONGEST_LOG, LOG_TO_CHECKPOINT
                * checkpointBytes(state))) {
            checkpoint(state, packets);
        } else {
            Map<SummaryId, SummaryPacket> known = byLabel(saved);
            BinaryWriter out = new BinaryWriter();
            out.items(packets.values().stream().filter(packet -> !known.containsKey(packet.id())).toList(), packet ->
                    inLog.write(packet, known.values(), out));
            change.write(state, saved, out);
            byte[] entry = LogEntries.frame(out.finish());
            store.append(LOG + generation, entry);
            logBytes += entry.length;
        }
        saved = state.agent();
    }

    static InputException damaged(Store store, InvalidMessageException cause) {
        return new InputException("The state in " + store + " is damaged: " + cause.getMessage()
                + ". Start as a new agent, with another " + Remedy.AGENT_NAME + " and " + Remedy.STATE + ".", cause);
    }

    static void requireKnown(int version, int latest, Store store) {
        if (version < 1 || version > latest) {
            throw new InputException("The state in " + store + " is of a newer FieldFuse. Update this one.");
        }
    }

    static void requireSameStudy(Fingerprint own, BinaryReader in, Store store) {
        own.difference(Fingerprint.read(in)).ifPresent(part -> {
            throw new InputException("The state in " + store + " is of a study that differs from this one in " + part
                    + ". Use that study, or another " + Remedy.STATE + ". " + (store.names().contains(STUDY) ? "It has"
                    : "Once it has run with that study again, it has") + " its own design in " + STUDY
                    + ", which can be deployed.");
        });
    }

    static void requireName(String stored, String name, Store store) {
        if (!stored.equals(name)) {
            throw new InputException(store + " holds the state of the agent '" + stored
                    + "'. Give each agent a " + Remedy.STATE + " of its own.");
        }
    }

    static String stem(SummaryId label) {
        return label.area() + "-" + label.first().agent() + "-" + label.first().sequence() + "-" + label.readings();
    }

    private long checkpointBytes(StoredState state) {
        return (long) Long.BYTES * state.history().size() + state.agent().packets()
                .filter(packet -> !written.contains(stem(packet.id()) + SUMMARY)).mapToLong(SummaryPacket::bytes).sum();
    }

    private void checkpoint(StoredState state, Map<SummaryId, SummaryPacket> packets) {
        Set<String> needed = new HashSet<>(Set.of(LOG + ++generation));
        packets.forEach((label, packet) -> {
            if (needed.add(stem(label) + SUMMARY) && !written.contains(stem(label) + SUMMARY)) {
                BinaryWriter content = new BinaryWriter();
                inFiles.write(packet, List.of(), content);
                store.write(stem(label) + SUMMARY, content.finish());
            }
        });
        store.write(LOG + generation, new byte[0]);
        BinaryWriter out = new BinaryWriter().int32(VERSION);
        fingerprint.write(out);
        change.write(state, null, out.int32(state.id()).text(state.name()).number(generation));
        store.write(STATE, out.finish());
        written.stream().filter(name -> !needed.contains(name)).forEach(store::delete);
        written = needed;
        logBytes = 0;
    }

    private StoredState read(BinaryReader in) {
        int version = in.int32();
        requireKnown(version, VERSION, store);
        requireSameStudy(fingerprint, in, store);
        if (version == 1) {
            return FirstVersionState.read(in, deployment, name -> new BinaryReader(file(name)));
        }
        StoredState blank = StoredState.blank(in.int32(), in.text(), new InputHistory());
        generation = in.number();
        AtomicReference<StoredState> state = new AtomicReference<>(change.read(version, blank,
                label -> present(inFiles.packet(new BinaryReader(file(stem(label) + SUMMARY)), part -> null)), in));
        boolean isWhole = LogEntries.read(file(LOG + generation), entry -> {
            Map<SummaryId, SummaryPacket> packets = byLabel(state.get().agent());
            entry.items(() -> present(inLog.packet(entry, packets::get))).forEach(packet -> packets.put(packet.id(),
                    packet));
            state.set(change.read(version, state.get(), label -> present(packets.get(label)), entry));
        });
        if (!isWhole) {
            progress.warn("The last write to " + store
                    + " was not finished, as after a power cut. The agent goes on from "
                    + Numbers.count(state.get().agent().readings(), "reading") + ".");
        }
        return state.get();
    }

    private byte[] file(String name) {
        return store.read(name).orElseThrow(() -> new InvalidMessageException("the file '" + name + "' is missing",
                null));
    }

    private static SummaryPacket present(SummaryPacket packet) {
        InvalidMessageException.unless(packet != null, "a summary is missing");
        return packet;
    }

    /** Where an agent has a summary twice, its own is the less rounded. */
    private static Map<SummaryId, SummaryPacket> byLabel(AgentState state) {
        return state.packets().collect(Collectors.toMap(SummaryPacket::id, packet -> packet, (own, copy) -> own,
                LinkedHashMap::new));
    }
}
