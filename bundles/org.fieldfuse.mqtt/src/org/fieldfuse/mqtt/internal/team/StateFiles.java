package org.fieldfuse.mqtt.internal.team;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.BinaryWriter;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Fingerprint;
import org.fieldfuse.mqtt.internal.message.InvalidMessageException;
import org.fieldfuse.mqtt.internal.message.SummaryId;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.SoloAgent;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/** An agent's memory in a store: a file for each summary, written once, and then one that names them all. */
final class StateFiles {
    /** Raise it with any change that an earlier release could not read, and keep a fixture of each version. */
    private static final int VERSION = 1;
    private static final String STATE = "state";
    private static final String SUMMARY = ".summary";

    private final Store store;
    private final Codec codec;
    private final int inputs;
    private final int areas;
    private Set<String> written;

    StateFiles(Store store, TeamContext context) {
        this.store = store;
        codec = context.codec();
        inputs = context.deployment().data().space().dimension();
        areas = context.deployment().partition().size();
        written = store.names().stream().filter(name -> name.matches("[-\\d]+\\" + SUMMARY))
                .collect(Collectors.toSet());
    }

    /** What an agent of this name has stored, or the memory of a new one. */
    StoredState load(String name, IntSupplier newId) {
        Optional<byte[]> bytes = store.read(STATE);
        if (bytes.isEmpty() && written.isEmpty()) {
            return StoredState.initial(newId.getAsInt(), name, inputs);
        }
        try {
            InvalidMessageException.unless(bytes.isPresent(), "the file '" + STATE + "' is missing");
            StoredState stored = read(new BinaryReader(bytes.get()));
            if (!stored.name().equals(name)) {
                throw new InputException(store + " holds the state of the agent '" + stored.name()
                        + "'. Give each agent a --state of its own.");
            }
            return stored;
        } catch (InvalidMessageException e) {
            throw new InputException("The state in " + store + " is damaged: " + e.getMessage()
                    + ". Start as a new agent, with another --id and --state.", e);
        }
    }

    void save(StoredState stored) {
        Set<String> needed = new HashSet<>();
        BinaryWriter out = new BinaryWriter().int32(VERSION);
        Consumer<SummaryPacket> packet = each -> {
            SummaryId label = SummaryId.of(each);
            if (needed.add(fileName(label)) && !written.contains(fileName(label))) {
                BinaryWriter content = new BinaryWriter();
                codec.packets().write(each, content);
                store.write(fileName(label), content.seal());
            }
            out.label(label);
        };
        codec.fingerprint().write(out);
        out.int32(stored.id()).text(stored.name()).int32(stored.starts()).flag(stored.hasJoined())
                .int64(stored.readings());
        SoloAgent.State agent = stored.agent();
        Readings open = agent.open();
        out.int32(agent.area()).int32(agent.blocksClosed()).int32(open.size());
        Arrays.stream(open.points().axes()).forEach(out::reals);
        out.reals(open.values()).reals(Vectors.of(open.size(), open::ownNoise)).list(agent.packets(), packet);
        out.list(stored.handOvers().outbox(), outgoing -> {
            out.int32(outgoing.to()).int64(outgoing.delivery().sequence()).flag(outgoing.delivery().retrieved());
            packet.accept(outgoing.delivery().packet());
        });
        Stream.of(stored.handOvers().sent(), stored.handOvers().received()).forEach(numbers ->
                out.list(numbers.entrySet(), entry -> out.int32(entry.getKey()).int64(entry.getValue())));
        out.list(stored.replicas().entrySet(), entry -> out.int32(entry.getKey()).list(entry.getValue(), packet));
        out.int64(stored.inputPosition().lastSequence()).list(stored.inputPosition().marks().entrySet(),
                entry -> out.int64(entry.getKey()).int64(entry.getValue().count()).int64(entry.getValue().hash()));
        store.write(STATE, out.seal());
        written.stream().filter(name -> !needed.contains(name)).forEach(store::delete);
        written = needed;
    }

    private StoredState read(BinaryReader in) {
        if (in.int32() != VERSION) {
            throw new InputException("The state in " + store + " is of a newer FieldFuse. Update this one.");
        }
        codec.fingerprint().difference(Fingerprint.read(in)).ifPresent(part -> {
            throw new InputException("The state in " + store + " is of a study that differs from this one in " + part
                    + ". Use that study, or another --state. If an earlier release learned its covariance, "
                    + "deploy the study with that release, and use the file that it writes.");
        });
        Supplier<SummaryPacket> packet = () -> readPacket(in.label(areas));
        StoredState stored = new StoredState(in.int32(), in.text(), in.int32(), in.flag(), in.count(),
                new SoloAgent.State(in.int32(-1, areas, "an area"), in.int32(), readings(in), in.list(packet)),
                new HandOvers.State(in.list(() -> new HandOvers.Outgoing(in.int32(),
                        new TeamMessage.Delivery(in.count(), in.flag(), packet.get()))),
                        map(in, in::int32, in::count), map(in, in::int32, in::count)),
                map(in, in::int32, () -> in.list(packet)),
                new InputPosition.State(in.int64(), map(in, in::int64, () -> new InputPosition.Position(in.count(),
                in.int64()))));
        in.end();
        return stored;
    }

    private Readings readings(BinaryReader in) {
        int size = in.int32(0, Integer.MAX_VALUE, "a length");
        return new Readings(new Points(IntStream.range(0, inputs).mapToObj(d -> in.reals(size))
                .toArray(double[][]::new)), in.reals(size), in.reals(size));
    }

    private SummaryPacket readPacket(SummaryId label) {
        Optional<byte[]> bytes = store.read(fileName(label));
        InvalidMessageException.unless(bytes.isPresent(), "the file " + fileName(label) + " is missing");
        return codec.packets().read(new BinaryReader(bytes.get()));
    }

    private static <K, V> Map<K, V> map(BinaryReader in, Supplier<K> key, Supplier<V> value) {
        return in.list(() -> Map.entry(key.get(), value.get())).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, last) -> last));
    }

    private static String fileName(SummaryId label) {
        return label.area() + "-" + label.first().agent() + "-" + label.first().sequence() + "-" + label.readings()
                + SUMMARY;
    }
}
