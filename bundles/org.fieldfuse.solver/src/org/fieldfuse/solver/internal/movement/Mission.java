package org.fieldfuse.solver.internal.movement;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Itinerary;

/**
 * A team's readings of a phenomenon. No site is read twice, since a second reading would repeat the first one's noise.
 *
 * @param unread the sites that were not read, on which the map is scored
 */
public record Mission(Itinerary itinerary, int[] unread) {
    /** Shares the observations evenly among agents. An agent whose area is exhausted skips its reading. */
    public static Mission fly(Terrain terrain, Readings phenomenon, List<Movement> team, int observations,
            Random random) {
        IntUnaryOperator count = agent -> (observations + team.size() - 1 - agent) / team.size();
        List<IntFunction<Movement.Aim>> aims = IntStream.range(0, team.size()).mapToObj(agent -> team.get(agent)
                .aims(terrain,
                new Movement.Member(agent, team.size(), count.applyAsInt(agent)), random)).toList();
        Sites sites = new Sites(terrain.partition(), phenomenon.points(), random);
        IntStream.Builder read = IntStream.builder();
        IntStream.Builder agents = IntStream.builder();
        IntStream.Builder steps = IntStream.builder();
        for (int step = 0; step < count.applyAsInt(0); step++) {
            for (int agent = 0; agent < team.size() && step < count.applyAsInt(agent); agent++) {
                int site = sites.take(aims.get(agent).apply(step));
                if (site >= 0) {
                    team.get(agent).read(agent, phenomenon.points().point(site));
                    read.add(site);
                    agents.add(agent);
                    steps.add(step);
                }
            }
        }
        return new Mission(Itinerary.of(phenomenon.select(read.build().toArray()), team.size(),
                agents.build().toArray(), steps.build().toArray(), terrain.partition()), sites.unread());
    }
}
