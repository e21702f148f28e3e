package org.fieldfuse.mqtt.internal.state;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.FirstVersion;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.AgentState;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.Outbox;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.Deployment;

/** Reads a state of version 1: a file for each summary, and one that names them all and has the open block. */
final class FirstVersionState {
    static final String SUMMARY = ".summary";

    private FirstVersionState() {
    }

    /** From after the fingerprint. */
    static StoredState read(BinaryReader in, Deployment deployment, Function<String, BinaryReader> files) {
        FirstVersion format = new FirstVersion(deployment.areas());
        Supplier<SummaryPacket> packet = () -> format.packet(files.apply(StateFiles.stem(format.label(in)) + SUMMARY));
        int id = in.int32();
        String name = in.text();
        int starts = in.int32();
        boolean hasJoined = in.flag();
        long readings = in.count();
        int area = in.int32(-1, deployment.areas().limit(), "an area");
        int closed = in.int32();
        int size = in.int32(0, Integer.MAX_VALUE, "a length");
        Readings open = new Readings(new Points(IntStream.range(0, deployment.data().space().dimension())
                .mapToObj(d -> in.reals(size))
                .toArray(double[][]::new)), in.reals(size), in.reals(size));
        AgentState agent = new AgentState(readings, closed + 1, Map.of(), size == 0 ? null
                : new KeptBlock(new BlockId(id, closed), area, open),
                in.list(packet), new Outbox.State(in.list(() -> new Outbox.Outgoing(in.int32(),
                new Message.Delivery(in.count(), in.flag(), packet.get()))),
                        map(in, in::int32, in::count)), map(in, in::int32, in::count), map(in, in::int32, () ->
                        in.list(packet)));
        InputHistory history = InputHistory.withoutHashes(in.int64(), map(in, in::int64, () ->
                new InputHistory.Mark(in.count(), in.int64(), 0, -1)));
        in.end();
        return new StoredState(id, name, starts, hasJoined, agent, history, UnmappedReadings.Tally.NONE,
                UnmappedReadings.Tally.NONE);
    }

    private static <K, V> Map<K, V> map(BinaryReader in, Supplier<K> key, Supplier<V> value) {
        return in.list(() -> Map.entry(key.get(), value.get())).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, last) -> last));
    }
}
