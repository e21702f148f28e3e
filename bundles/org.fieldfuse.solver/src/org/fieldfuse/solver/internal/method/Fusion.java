package org.fieldfuse.solver.internal.method;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.gp.Predictor;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.Parcel;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Transfer;

/** The prediction step of Algorithms 1 and 2: an area's own summaries, plus those of coupled areas, transferred. */
final class Fusion implements FusedMap {
    private final List<SupportSet> supports;
    private final Map<Integer, List<Source>> sources = new HashMap<>();
    private final Map<Integer, List<KeptBlock>> kept;
    private final IntFunction<int[]> coupled;
    private final int[] owners;
    private final long readings;

    private record Source(Parcel parcel, Lazy<Transfer> transfer) {
    }

    Fusion(Survey survey, List<SupportSet> supports, Exchange exchange, boolean transfers) {
        this.supports = supports;
        Map<Integer, List<Parcel>> byArea = exchange.shares().stream().map(Message.Share::parcel)
                .collect(Collectors.groupingBy(Parcel::area));
        byArea.forEach((area, parcels) -> sources.put(area,
                (survey.mergeFirst() ? parcels.stream().reduce(Parcel::plus).stream() : parcels.stream())
                        .map(parcel -> new Source(parcel, new Lazy<>(() -> new Transfer(parcel.summary())))).toList()));
        kept = exchange.kept().stream().collect(Collectors.groupingBy(KeptBlock::area));
        Coupling coupling = new Coupling(survey.gp(), survey.supports());
        coupled = area -> transfers ? coupling.coupledTo(area, survey.tolerance()) : new int[] {area};
        owners = Owners.of(exchange.positions(), supports.size());
        readings = exchange.readings();
    }

    @Override
    public Predictor predictor(int area, Journal journal) {
        SupportSet support = supports.get(area);
        LocalSummary sum = LocalSummary.empty(support);
        for (int other : coupled.apply(area)) {
            for (Source source : sources.getOrDefault(other, List.of())) {
                support.gp().engine().workers().checkCancelled();
                if (other == area) {
                    sum = sum.plus(source.parcel().summary());
                } else {
                    sum = sum.plus(source.transfer().get().to(support));
                    journal.transfer(owners[area], source.parcel(), area, support);
                }
            }
        }
        GlobalSummary global = new GlobalSummary(sum);
        List<Block> blocks = kept.getOrDefault(area, List.of()).stream()
                .map(block -> new Block(support, block.readings())).toList();
        return targets -> global.predict(targets, blocks);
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
