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
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Fingerprint;
import org.fieldfuse.mqtt.internal.message.Label;
import org.fieldfuse.mqtt.internal.message.Letter;
import org.fieldfuse.mqtt.internal.message.Packer;
import org.fieldfuse.mqtt.internal.message.Refusal;
import org.fieldfuse.mqtt.internal.message.Unpacker;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Parcel;
import org.fieldfuse.solver.internal.protocol.SoloAgent;

/** An agent's memory in a store: a file for each summary, written once, and then one that names them all. */
final class MemoryFiles {
    /** Raise it with any change that an earlier release could not read, and keep a fixture of each version. */
    private static final int VERSION = 1;
    private static final String STATE = "state";
    private static final String SUMMARY = ".summary";

    private final Store store;
    private final Codec codec;
    private final int inputs;
    private final int areas;
    private Set<String> stored;

    MemoryFiles(Store store, Charter charter) {
        this.store = store;
        codec = charter.codec();
        inputs = charter.deployment().data().space().dimension();
        areas = charter.deployment().partition().size();
        stored = store.names().stream().filter(name -> name.matches("[-\\d]+\\" + SUMMARY))
                .collect(Collectors.toSet());
    }

    /** What an agent of this name has stored, or the memory of a new one. */
    Memory load(String name, IntSupplier newId) {
        Optional<byte[]> bytes = store.read(STATE);
        if (bytes.isEmpty() && stored.isEmpty()) {
            return Memory.initial(newId.getAsInt(), name, inputs);
        }
        try {
            Refusal.unless(bytes.isPresent(), "the file '" + STATE + "' is missing");
            Memory memory = read(new Unpacker(bytes.get()));
            if (!memory.name().equals(name)) {
                throw new InputException(store + " holds the state of the agent '" + memory.name()
                        + "'. Give each agent a --state of its own.");
            }
            return memory;
        } catch (Refusal e) {
            throw new InputException("The state in " + store + " is damaged: " + e.getMessage()
                    + ". Start as a new agent, with another --id and --state.", e);
        }
    }

    void save(Memory memory) {
        Set<String> needed = new HashSet<>();
        Packer out = new Packer().int32(VERSION);
        Consumer<Parcel> parcel = each -> {
            Label label = Label.of(each);
            if (needed.add(fileName(label)) && !stored.contains(fileName(label))) {
                Packer content = new Packer();
                codec.parcels().write(each, content);
                store.write(fileName(label), content.seal());
            }
            out.label(label);
        };
        codec.fingerprint().write(out);
        out.int32(memory.id()).text(memory.name()).int32(memory.starts()).flag(memory.hasJoined())
                .int64(memory.readings());
        SoloAgent.State agent = memory.agent();
        Readings open = agent.open();
        out.int32(agent.area()).int32(agent.blocksClosed()).int32(open.size());
        Arrays.stream(open.points().axes()).forEach(out::reals);
        out.reals(open.values()).reals(Vectors.of(open.size(), open::ownNoise)).list(agent.parcels(), parcel);
        out.list(memory.handOvers().outbox(), outgoing -> {
            out.int32(outgoing.to()).int64(outgoing.delivery().sequence()).flag(outgoing.delivery().retrieved());
            parcel.accept(outgoing.delivery().parcel());
        });
        Stream.of(memory.handOvers().sent(), memory.handOvers().received()).forEach(numbers ->
                out.list(numbers.entrySet(), entry -> out.int32(entry.getKey()).int64(entry.getValue())));
        out.list(memory.replicas().entrySet(), entry -> out.int32(entry.getKey()).list(entry.getValue(), parcel));
        out.int64(memory.bookmark().lastSequence()).list(memory.bookmark().marks().entrySet(),
                entry -> out.int64(entry.getKey()).int64(entry.getValue().count()).int64(entry.getValue().hash()));
        store.write(STATE, out.seal());
        stored.stream().filter(name -> !needed.contains(name)).forEach(store::delete);
        stored = needed;
    }

    private Memory read(Unpacker in) {
        if (in.int32() != VERSION) {
            throw new InputException("The state in " + store + " is of a newer FieldFuse. Update this one.");
        }
        codec.fingerprint().difference(Fingerprint.read(in)).ifPresent(part -> {
            throw new InputException("The state in " + store + " is of a study that differs from this one in " + part
                    + ". Use that study, or another --state.");
        });
        Supplier<Parcel> parcel = () -> readParcel(in.label(areas));
        Memory memory = new Memory(in.int32(), in.text(), in.int32(), in.flag(), in.count(),
                new SoloAgent.State(in.int32(-1, areas, "an area"), in.int32(), readings(in), in.list(parcel)),
                new HandOvers.State(in.list(() -> new HandOvers.Outgoing(in.int32(),
                        new Letter.Delivery(in.count(), in.flag(), parcel.get()))),
                        map(in, in::int32, in::count), map(in, in::int32, in::count)),
                map(in, in::int32, () -> in.list(parcel)),
                new Bookmark.State(in.int64(), map(in, in::int64, () -> new Bookmark.Mark(in.count(), in.int64()))));
        in.end();
        return memory;
    }

    private Readings readings(Unpacker in) {
        int size = in.int32(0, Integer.MAX_VALUE, "a length");
        return new Readings(new Points(IntStream.range(0, inputs).mapToObj(d -> in.reals(size))
                .toArray(double[][]::new)), in.reals(size), in.reals(size));
    }

    private Parcel readParcel(Label label) {
        Optional<byte[]> bytes = store.read(fileName(label));
        Refusal.unless(bytes.isPresent(), "the file " + fileName(label) + " is missing");
        return codec.parcels().read(new Unpacker(bytes.get()));
    }

    private static <K, V> Map<K, V> map(Unpacker in, Supplier<K> key, Supplier<V> value) {
        return in.list(() -> Map.entry(key.get(), value.get())).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, last) -> last));
    }

    private static String fileName(Label label) {
        return label.area() + "-" + label.first().agent() + "-" + label.first().sequence() + "-" + label.readings()
                + SUMMARY;
    }
}
