package org.fieldfuse.solver.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Workers;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.GlobalSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * Maps readings that are at hand, with no team to simulate. The map is that of agents which each stay in one area.
 * Since the targets are known from the start, only the areas that they need are summarised, and a block is factored
 * once for both its summary and its targets.
 */
public final class DirectFusion {
    /** The share of the heap for what blocks add at their targets. Beyond it, blocks are factored again. */
    private static final double CORRECTIONS_SHARE = 0.2;

    private final Engine engine;
    private final Partition partition;
    private final List<SupportSet> supports;
    private final Delivery delivery;
    private final int blockLimit;
    private final Rules.Keep keep;

    /**
     * An area's readings, or some of them if it is too crowded for one process.
     *
     * @param readings gives them; null if they are elsewhere
     * @param summary stands for readings that are elsewhere; otherwise null
     * @param targets those that take these readings as their own data
     */
    public record Part(int area, Supplier<Readings> readings, LocalSummary summary, Points targets) {
    }

    /** A part's summary, and by block and chunk what it adds at its targets; null if that was not kept. */
    private record Summarised(LocalSummary summary, List<List<Block.Correction>> corrections) {
    }

    /** For a method that it {@link #suits}, where some of the areas were {@code read}. */
    public DirectFusion(Fuser fuser, Partition partition, Method method, Rules rules, BitSet read) {
        this.partition = partition;
        supports = fuser.supports();
        engine = supports.get(0).gp().engine();
        delivery = fuser.delivery(method.hearing(), read);
        blockLimit = rules.blockLimit();
        keep = ((AgentCentric) method).ownData() ? rules.keep() : Rules.Keep.NONE;
    }

    /** Whether a method leaves each summary on its area's support set. */
    public static boolean suits(Method method) {
        return method instanceof AgentCentric && method.sharing() == Method.Sharing.LAZY;
    }

    public SupportSet support(int area) {
        return supports.get(area);
    }

    /** The other areas whose summaries an area needs. */
    public int[] sources(int area) {
        return delivery.sources(area);
    }

    public LocalSummary summarise(int area, Readings readings) {
        return LocalSummary.sum(support(area), blocks(area, readings).stream()
                .map(block -> new Block(support(area), block).summary()));
    }

    /**
     * Predicts the targets of each part. The parts must include all of every area that has targets, and of its sources.
     *
     * @param summarised is run when the summaries are made
     */
    public List<Prediction> predict(List<Part> parts, Runnable summarised) {
        Workers workers = engine.workers();
        List<int[]> sources = workers.map(parts.size(),
                p -> parts.get(p).targets().size() == 0 ? null : sources(parts.get(p).area()));
        BitSet needed = new BitSet();
        IntStream.range(0, parts.size()).filter(p -> sources.get(p) != null).forEach(p -> {
            needed.set(parts.get(p).area());
            Arrays.stream(sources.get(p)).forEach(needed::set);
        });
        AtomicLong room = new AtomicLong((long) (CORRECTIONS_SHARE * Memory.available()));
        List<Summarised> done = workers.mapReported(parts.size(),
                p -> needed.get(parts.get(p).area()) ? summarise(parts.get(p), room) : null);
        Map<Integer, List<LocalSummary>> byArea = IntStream.range(0, parts.size()).filter(p -> done.get(p) != null)
                .boxed().collect(Collectors.groupingBy(p -> parts.get(p).area(),
                        Collectors.mapping(p -> done.get(p).summary(), Collectors.toList())));
        IntFunction<List<LocalSummary>> summaries = area -> List.of(byArea.get(area).stream()
                .reduce(LocalSummary::plus).orElseThrow());
        summarised.run();
        return workers.mapReported(parts.size(), p -> {
            int area = parts.get(p).area();
            return sources.get(p) == null ? new Prediction(0) : predict(parts.get(p), done.get(p).corrections(),
                    new GlobalSummary(LocalSummary.sum(support(area), Stream.concat(summaries.apply(area).stream(),
                            delivery.to(area, sources.get(p), summaries)))));
        });
    }

    private Summarised summarise(Part part, AtomicLong room) {
        if (part.readings() == null) {
            return new Summarised(part.summary(), null);
        }
        SupportSet support = support(part.area());
        List<Readings> blocks = blocks(part.area(), part.readings().get());
        int firstKept = blocks.size() - kept(blocks).size();
        long bytes = (long) Double.BYTES * (support.size() + 2) * part.targets().size() * kept(blocks).size();
        boolean corrects = room.getAndUpdate(left -> left < bytes ? left : left - bytes) >= bytes;
        List<Points> chunks = part.targets().chunks(Mapper.CHUNK);
        List<List<Block.Correction>> corrections = new ArrayList<>();
        LocalSummary summary = LocalSummary.sum(support, IntStream.range(0, blocks.size()).mapToObj(b -> {
            engine.workers().checkCancelled();
            Block block = new Block(support, blocks.get(b));
            if (corrects && b >= firstKept) {
                corrections.add(engine.workers().map(chunks.size(),
                        c -> block.correction(chunks.get(c), support.project(chunks.get(c)))));
            }
            return block.summary();
        }));
        return new Summarised(summary, corrects ? corrections : null);
    }

    /** Each target takes the block that gives it the lowest variance. One block is held at a time. */
    private Prediction predict(Part part, List<List<Block.Correction>> corrections, GlobalSummary global) {
        SupportSet support = support(part.area());
        List<Points> chunks = part.targets().chunks(Mapper.CHUNK);
        Stream<IntFunction<Block.Correction>> byBlock = corrections != null
                ? corrections.stream().map(ready -> ready::get)
                : kept(blocks(part.area(), part.readings().get())).stream().map(own -> new Block(support, own))
                        .map(block -> c -> block.correction(chunks.get(c), support.project(chunks.get(c))));
        return byBlock.map(own -> inChunks(chunks, c -> global.predict(own.apply(c)))).reduce(Prediction::surer)
                .orElseGet(() -> inChunks(chunks, c -> global.predict(chunks.get(c))));
    }

    private Prediction inChunks(List<Points> chunks, IntFunction<Prediction> predict) {
        return Prediction.join(engine.workers().mapReported(chunks.size(), predict));
    }

    private List<Readings> kept(List<Readings> blocks) {
        return blocks.subList(keep == Rules.Keep.ALL ? 0
                : Math.max(0, blocks.size() - (keep == Rules.Keep.LATEST ? 1 : 0)), blocks.size());
    }

    private List<Readings> blocks(int area, Readings readings) {
        int[] order = BalancedSplit.compactOrder(readings.points(), blockLimit, partition.area(area).units());
        return IntStream.iterate(0, from -> from < order.length, from -> from + blockLimit).mapToObj(from ->
                readings.select(Arrays.copyOfRange(order, from, Math.min(order.length, from + blockLimit)))).toList();
    }
}
