package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.protocol.Agent;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.protocol.Simulation;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * All that a method is given.
 *
 * @param supports the support points of each area
 * @param commonSupport those that GP-DDF shares
 * @param mergeFirst whether an area's summaries are summed and transferred once, not one agent's at a time
 * @param seed decides the order of messages
 */
public record Survey(GaussianProcess gp, Partition partition, List<Points> supports, Lazy<Points> commonSupport,
        Itinerary itinerary, Rules rules, Tolerance tolerance, boolean mergeFirst, long seed) {
    /** Matrices of an area that are alive at once: its factor and its summary. */
    private static final int MATRICES_PER_AREA = 2;

    /** The memory that summaries on support sets of these sizes take. */
    public static double summaryBytes(int[] sizes) {
        double matrices = Arrays.stream(sizes).mapToDouble(size -> (double) size * size).sum() * Double.BYTES;
        return MATRICES_PER_AREA * matrices + 2 * Math.min(matrices, Congruence.CACHE_BYTES);
    }

    /** Refuses at once summaries that would run out of memory much later. */
    public static void requireMemory(int[] sizes) {
        Memory.require(summaryBytes(sizes), "Summarising on " + Numbers.count(sizes.length, "support set"),
                "Use fewer areas or agents, smaller support sets, or Spark (docs/spark.md)");
    }

    Exchange simulate(Function<Agent.Setup, Agent> kind, IntFunction<SupportSet> design, boolean keepsBlocks,
            Journal journal) {
        return new Simulation(itinerary, keepsBlocks ? rules : rules.keeping(Rules.Keep.NONE), kind, design, journal,
                gp.engine().workers(), Sampling.stream(seed, "messages", 0)).run(gp.engine().progress()::advance);
    }
}
