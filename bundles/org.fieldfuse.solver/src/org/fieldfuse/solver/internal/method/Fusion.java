package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.gp.Predictor;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** The prediction step of Algorithms 1 and 2: an area's own summaries, plus those of others, transferred. */
final class Fusion implements FusedMap {
    private final List<SupportSet> supports;
    private final Map<Integer, List<SummaryPacket>> own;
    private final Map<Integer, List<KeptBlock>> kept;
    private final Delivery delivery;
    private final int[] owners;
    private final long readings;

    Fusion(List<SupportSet> supports, Exchange exchange, List<SummaryPacket> packets, Delivery delivery) {
        this.supports = supports;
        this.delivery = delivery;
        own = packets.stream().collect(Collectors.groupingBy(SummaryPacket::area));
        kept = exchange.kept().stream().collect(Collectors.groupingBy(KeptBlock::area));
        owners = Owners.of(exchange.positions(), supports.size());
        readings = exchange.readings();
    }

    @Override
    public Predictor predictor(int area, Journal journal) {
        SupportSet support = supports.get(area);
        int[] sources = delivery.sources(area);
        Arrays.stream(sources).forEach(other -> own.get(other)
                .forEach(packet -> journal.transfer(owners[area], packet, area, support)));
        GlobalSummary global = new GlobalSummary(LocalSummary.sum(support,
                Stream.concat(summaries(area).stream(), delivery.to(area, sources, this::summaries))));
        List<Block> blocks = kept.getOrDefault(area, List.of()).stream()
                .map(block -> new Block(support, block.readings())).toList();
        return targets -> global.predict(targets, blocks);
    }

    private List<LocalSummary> summaries(int area) {
        return own.getOrDefault(area, List.of()).stream().map(SummaryPacket::summary).toList();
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
