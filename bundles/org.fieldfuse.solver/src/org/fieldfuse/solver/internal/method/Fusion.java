package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.gp.Predictor;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** The prediction step of Algorithms 1 and 2: an area's own summaries, plus those of coupled areas, transferred. */
final class Fusion implements FusedMap {
    private final List<SupportSet> supports;
    private final List<SummaryPacket> packets;
    /** For each area, the indices of its packets. */
    private final int[][] packetsOf;
    private final Map<Integer, List<KeptBlock>> kept;
    private final List<int[]> coupled;
    private final Transfers transfers;
    private final int[] owners;
    private final long readings;

    Fusion(List<SupportSet> supports, List<int[]> coupled, Transfers transfers, Exchange exchange, boolean mergeFirst) {
        this.supports = supports;
        this.coupled = coupled;
        this.transfers = transfers;
        List<SummaryPacket> shared = exchange.shares().stream().map(Message.Share::packet).toList();
        packets = !mergeFirst ? shared : List.copyOf(shared.stream()
                .collect(Collectors.toMap(SummaryPacket::area, packet -> packet, SummaryPacket::plus, TreeMap::new))
                .values());
        packetsOf = Sampling.group(packets.stream().mapToInt(SummaryPacket::area).toArray(), supports.size());
        kept = exchange.kept().stream().collect(Collectors.groupingBy(KeptBlock::area));
        owners = Owners.of(exchange.positions(), supports.size());
        readings = exchange.readings();
    }

    @Override
    public Predictor predictor(int area, Journal journal) {
        SupportSet support = supports.get(area);
        GlobalSummary global = new GlobalSummary(LocalSummary.sum(support, Arrays.stream(coupled.get(area))
                .flatMap(other -> Arrays.stream(packetsOf[other])).mapToObj(number -> on(area, number, journal))));
        List<Block> blocks = kept.getOrDefault(area, List.of()).stream()
                .map(block -> new Block(support, block.readings())).toList();
        return targets -> global.predict(targets, blocks);
    }

    private LocalSummary on(int area, int number, Journal journal) {
        SummaryPacket packet = packets.get(number);
        if (packet.area() == area) {
            return packet.summary();
        }
        packet.support().gp().engine().workers().checkCancelled();
        journal.transfer(owners[area], packet, area, supports.get(area));
        return transfers.move(number, packet, area);
    }

    @Override
    public int owner(int area) {
        return owners[area];
    }

    @Override
    public long readings() {
        return readings;
    }
}
