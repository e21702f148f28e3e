package org.fieldfuse.mqtt.internal.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.BinaryWriter;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.AgentState;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.Outbox;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/**
 * A state as what has changed since an earlier one. Summaries appear in it by their labels alone.
 * A reading of the open block has its inputs, and then so many further numbers that {@code described} it.
 */
record StateChange(int inputs, int described, int areas) {
    /** The {@code earlier} state is null to write all. */
    void write(StoredState state, AgentState earlier, BinaryWriter out) {
        AgentState agent = state.agent();
        out.number(state.starts()).flag(state.hasJoined()).number(agent.readings()).number(agent.blocksOpened());
        KeptBlock open = agent.open();
        out.flag(open != null);
        if (open != null) {
            int from = earlier != null && earlier.open() != null && earlier.open().id().equals(open.id())
                    ? earlier.open().readings().size() : 0;
            Readings readings = open.readings();
            out.number(open.area()).block(open.area(), open.id()).number(from).number(readings.size() - from);
            IntStream.range(from, readings.size()).forEach(i -> out.reals(readings.points().described(i))
                    .reals(readings.values()[i], readings.ownNoise(i)));
        }
        boolean isSame = earlier != null && List.of(agent.blockCounts(), agent.holdings(), agent.outbox(),
                agent.received(), agent.replicas())
                .equals(List.of(earlier.blockCounts(), earlier.holdings(), earlier.outbox(), earlier.received(),
                earlier.replicas()));
        out.flag(isSame);
        if (!isSame) {
            Consumer<SummaryPacket> packet = each -> out.label(each.id());
            out.items(agent.blockCounts().entrySet(), entry -> out.number(entry.getKey()).number(entry.getValue()))
                    .items(agent.holdings(), packet);
            out.items(agent.outbox().waiting(), outgoing -> out.agent(outgoing.to()).number(outgoing.delivery()
                    .sequence())
                    .flag(outgoing.delivery().retrieved()).label(outgoing.delivery().label()));
            Stream.of(agent.outbox().sent(), agent.received()).forEach(numbers -> out.items(numbers.entrySet(),
                    entry -> out.agent(entry.getKey()).number(entry.getValue())));
            out.items(agent.replicas().entrySet(), entry -> out.agent(entry.getKey()).items(entry.getValue(), packet));
        }
        state.history().write(out, earlier == null);
        Stream.of(state.outside(), state.setAside()).forEach(tally -> out.number(tally.readings())
                .number(tally.bytes()));
    }

    /** The earlier state's history is changed, and becomes that of the result. */
    StoredState read(int version, StoredState earlier, Function<SummaryId, SummaryPacket> packets, BinaryReader in) {
        int starts = in.number(Integer.MAX_VALUE, "a count");
        boolean hasJoined = in.flag();
        long readings = in.number();
        int opened = in.number(Integer.MAX_VALUE, "a count");
        AgentState before = earlier.agent();
        KeptBlock open = in.flag() ? open(before.open(), in) : null;
        Supplier<SummaryPacket> packet = () -> packets.apply(in.label(areas));
        AgentState agent = in.flag()
                ? new AgentState(readings, opened, before.blockCounts(), open, before.holdings(), before.outbox(),
                before.received(), before.replicas())
                : new AgentState(readings, opened, map(in, () -> in.number(areas, "an area"), () ->
                in.number(Integer.MAX_VALUE, "a count")), open, in.items(packet),
                        new Outbox.State(in.items(() -> new Outbox.Outgoing(in.agent(),
                        new Message.Delivery(in.number(), in.flag(), packet.get()))),
                                map(in, in::agent, in::number)), map(in, in::agent, in::number), map(in, in::agent,
                                () -> in.items(packet)));
        earlier.history().read(in);
        Supplier<UnmappedReadings.Tally> tally = () -> version == 2 ? UnmappedReadings.Tally.NONE
                : new UnmappedReadings.Tally(in.number(), in.number());
        StoredState state = new StoredState(earlier.id(), earlier.name(), starts, hasJoined, agent, earlier.history(),
                tally.get(), tally.get());
        in.end();
        return state;
    }

    private KeptBlock open(KeptBlock earlier, BinaryReader in) {
        int area = in.number(areas, "an area");
        BlockId id = in.block(area);
        Readings before = earlier == null ? Readings.none(inputs) : earlier.readings();
        boolean goesOn = in.number(before.size() + 1, "a count") > 0;
        int width = inputs + described;
        List<double[]> rows = in.items(() -> in.reals(width + 2));
        Readings added = new Readings(Points.of(inputs, rows.stream().map(row -> Arrays.copyOf(row, width)).toList()),
                rows.stream().mapToDouble(row -> row[width]).toArray(), rows.stream().mapToDouble(row -> row[width + 1])
                        .toArray());
        if (!goesOn) {
            return new KeptBlock(id, area, added);
        }
        return new KeptBlock(id, area, rows.isEmpty() ? before : Readings.join(List.of(before, added)));
    }

    private static <K, V> Map<K, V> map(BinaryReader in, Supplier<K> key, Supplier<V> value) {
        return in.items(() -> Map.entry(key.get(), value.get())).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, last) -> last, TreeMap::new));
    }
}
