package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.gp.Predictor;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Event;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.Message;

/** The blocks of the agents that survive, for the baselines that exchange readings and not summaries. */
final class RawReadings {
    private final Itinerary itinerary;
    private final List<int[]> blocks;
    private final Map<Integer, List<int[]>> byArea;
    private final int[] owners;

    RawReadings(Survey survey, Journal journal) {
        itinerary = survey.itinerary();
        blocks = itinerary.blocks(survey.rules().blockLimit()).stream().flatMap(List::stream)
                .filter(rows -> itinerary.survives(itinerary.agent()[rows[0]])).toList();
        byArea = blocks.stream().collect(Collectors.groupingBy(rows -> itinerary.area()[rows[0]]));
        int[] positions = IntStream.range(0, itinerary.agents()).map(agent -> -1).toArray();
        blocks.forEach(rows -> positions[itinerary.agent()[rows[0]]] = itinerary.area()[rows[0]]);
        owners = Owners.of(positions, survey.partition().size());
        journal.beginStep(itinerary.steps());
    }

    int owner(int area) {
        return owners[area];
    }

    long count() {
        return blocks.stream().mapToLong(rows -> rows.length).sum();
    }

    List<Readings> blocksIn(int area) {
        return byArea.getOrDefault(area, List.of()).stream().map(itinerary.readings()::select).toList();
    }

    Readings in(int area) {
        return joined(byArea.getOrDefault(area, List.of()));
    }

    Readings all() {
        return joined(blocks);
    }

    /** Counts a message for each block, unless its agent is the {@code receiver} for its area; -1 means everyone. */
    void send(IntUnaryOperator receiver, Journal journal) {
        for (int[] rows : blocks) {
            int agent = itinerary.agent()[rows[0]];
            int area = itinerary.area()[rows[0]];
            if (receiver.applyAsInt(area) != agent) {
                long bytes = Message.HEADER_BYTES + itinerary.readings().select(rows).bytes();
                journal.sent(bytes);
                journal.event(agent, Event.Kind.SEND_READINGS, area, receiver.applyAsInt(area), bytes);
            }
        }
    }

    private Readings joined(List<int[]> some) {
        return itinerary.readings().select(some.stream().flatMapToInt(Arrays::stream).toArray());
    }

    /** A map whose areas are predicted from these readings. */
    FusedMap map(IntFunction<Predictor> predictors, IntUnaryOperator owner, boolean seamless) {
        return new RawMap(predictors, owner, count(), seamless);
    }

    private record RawMap(IntFunction<Predictor> predictors, IntUnaryOperator owners, long readings,
            boolean isSeamless) implements FusedMap {
        @Override
        public Predictor predictor(int area, Journal journal) {
            return predictors.apply(area);
        }

        @Override
        public int owner(int area) {
            return owners.applyAsInt(area);
        }
    }
}
