package org.fieldfuse.solver.internal.method;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.gp.Predictor;
import org.fieldfuse.solver.internal.protocol.EagerAgent;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** GP-DDF and GP-DDF⁺ (Definitions 3 and 5), which equal centralised PITC and PIC. */
record CommonSupport(Name name, boolean ownData) implements Method {
    @Override
    public Sharing sharing() {
        return Sharing.EAGER;
    }

    @Override
    public FusedMap gather(Survey survey, Journal journal) {
        SupportSet support = new SupportSet(survey.gp(), survey.commonSupport().get());
        Survey.requireMemory(IntStream.range(0, survey.itinerary().agents()).map(agent -> support.size()).toArray());
        Exchange exchange = survey.simulate(EagerAgent::new, area -> support, ownData, journal);
        int[] owners = Owners.of(exchange.positions(), survey.partition().size());
        GlobalSummary global = journal.timed(owners[0], () -> new GlobalSummary(
                LocalSummary.sum(support, exchange.packets().stream().map(SummaryPacket::summary))));
        return new Shared(support, global, exchange.kept().stream().collect(Collectors.groupingBy(KeptBlock::area)),
                owners, exchange.readings());
    }

    private record Shared(SupportSet support, GlobalSummary global, Map<Integer, List<KeptBlock>> kept, int[] owners,
            long readings) implements FusedMap {
        @Override
        public Predictor predictor(int area, Journal journal) {
            List<Block> blocks = kept.getOrDefault(area, List.of()).stream()
                    .map(block -> new Block(support, block.readings())).toList();
            return targets -> global.predict(targets, blocks);
        }

        @Override
        public int owner(int area) {
            return owners[area];
        }

        @Override
        public boolean isSeamless() {
            return kept.isEmpty();
        }
    }
}
