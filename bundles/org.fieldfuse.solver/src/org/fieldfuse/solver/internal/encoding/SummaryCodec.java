package org.fieldfuse.solver.internal.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.PivotedCholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.BlockSummary;
import org.fieldfuse.solver.internal.summary.ColumnSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * A summary as few bytes: only what it adds to some parts that the reader has, as a {@link RoundedFactor}. What cannot
 * be factored within the precision is written whole.
 *
 * @param precision the error that one rounding may leave in a map, as a share of its sd; 0 to write every bit
 */
public record SummaryCodec(double precision) {
    public static final SummaryCodec EXACT = new SummaryCodec(0);
    public static final SummaryCodec COMPACT = new SummaryCodec(1e-3);

    /** Below this precision ν is written whole, since it can be large in directions where Ψ is rounding error. */
    private static final double FINE = 1e-6;
    private static final double RELATIVE_ROUNDING = 1e-15;
    /** Multiples of a step must stay whole numbers that a double holds. */
    private static final double MOST_STEPS = 0x1p52;
    /** How far below zero rounding may take an eigenvalue of Ψ, as a share of its largest diagonal entry. */
    private static final double INDEFINITE = 1e-9;
    /** Sums and squares of anything larger could overflow. */
    private static final double LARGEST = 1e150;
    private static final int ORDER_BITS = 5;

    /** How the numbers are laid out. */
    private enum Form {
        WHOLE, FACTOR, FACTOR_AND_NU,

        /** One of the others follows, and the summary ends with further columns. */
        WITH_COLUMNS
    }

    /** Some bytes, and the parts that their reader needs. */
    public record Encoded(List<SummaryPacket> parts, byte[] bytes) {
    }

    /** The reader has the {@code known} summaries, which may be any. */
    public Encoded encode(SummaryPacket packet, Collection<SummaryPacket> known) {
        List<SummaryPacket> parts = partsOf(packet, known);
        if (!parts.isEmpty() && parts.get(0).id().equals(packet.id())) {
            return new Encoded(parts, new byte[0]);
        }
        // A part that came here by another way than the sum did differs from what is in the sum, by its rounding.
        return Stream.of(parts.size(), Math.min(1, parts.size()), 0).distinct().filter(count -> precision > 0)
                .map(count -> factored(packet, parts.subList(0, count))).filter(Objects::nonNull).findFirst()
                .orElseGet(() -> whole(packet));
    }

    public static SummaryPacket decode(Encoded encoded, int area, SupportSet support, BlockSet blocks) {
        List<SummaryPacket> parts = encoded.parts();
        InvalidMessageException.unless(parts.stream().allMatch(part -> part.area() == area
                && blocks.containsAll(part.blocks())),
                "its summary has a part that is none");
        if (encoded.bytes().length == 0 && parts.size() == 1) {
            return parts.get(0);
        }
        BitReader in = new BitReader(encoded.bytes());
        int size = support.size();
        long first = in.bits(2);
        boolean hasColumns = first == Form.WITH_COLUMNS.ordinal();
        long form = hasColumns ? in.bits(2) : first;
        InvalidMessageException.unless(form < Form.WITH_COLUMNS.ordinal(), "its summary is of an unknown form");
        LocalSummary rest = form == Form.WHOLE.ordinal() ? readWhole(in, support) : RoundedFactor.read(in, size)
                .summary(support);
        if (form == Form.FACTOR_AND_NU.ordinal()) {
            Arrays.setAll(rest.nu(), i -> in.real());
        }
        int order = (int) in.bits(ORDER_BITS);
        long[] counts = IntStream.range(0, size).mapToLong(s -> in.unsigned(order) + counted(parts, s)).toArray();
        LossStatistics statistics = new LossStatistics(counts, in.real(), in.real(), in.real());
        LocalSummary sum = LocalSummary.sum(support, Stream.concat(parts.stream().map(SummaryPacket::summary),
                Stream.of(rest)));
        SummaryPacket plain = checked(area, sum, statistics, blocks, form == Form.WHOLE.ordinal());
        if (!hasColumns) {
            return plain;
        }
        ColumnSummary columns = columnsOf(parts).plus(ColumnCodec.read(rest, in));
        InvalidMessageException.unless(Stream.of(columns.nu(), columns.gram()).flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream).allMatch(number -> Math.abs(number) <= LARGEST),
                "a number is not finite");
        return new SummaryPacket(area, new BlockSummary(sum, statistics, columns), blocks);
    }

    private static ColumnSummary columnsOf(List<SummaryPacket> parts) {
        return parts.stream().map(part -> part.content().columns()).reduce(ColumnSummary.NONE, ColumnSummary::plus);
    }

    private static BitWriter start(SummaryPacket packet, Form form) {
        BitWriter out = new BitWriter();
        if (packet.content().columns().size() > 0) {
            out.bits(Form.WITH_COLUMNS.ordinal(), 2);
        }
        out.bits(form.ordinal(), 2);
        return out;
    }

    /** Fails unless the numbers can be a summary's. Only a Ψ that {@code wasWhole} can be indefinite. */
    public static SummaryPacket checked(int area, LocalSummary summary, LossStatistics statistics, BlockSet blocks,
            boolean wasWhole) {
        Matrix psi = summary.psi();
        InvalidMessageException.unless(Stream.of(summary.nu(), psi.data()).flatMapToDouble(Arrays::stream)
                .allMatch(number -> Math.abs(number) <= LARGEST), "a number is not finite");
        InvalidMessageException.unless(Arrays.stream(statistics.counts()).allMatch(count -> count <= Integer.MAX_VALUE)
                && statistics.readings() >= blocks.size() && DoubleStream.of(statistics.squaredDistances(),
                statistics.residualTrace(), statistics.priorTrace()).allMatch(sum -> sum >= 0 && Double.isFinite(sum)),
                "its summary's counts cannot be");
        InvalidMessageException.unless(!wasWhole || Cholesky.attempt(psi, Math.max(1, largest(psi.diagonal())),
                INDEFINITE).isPresent(),
                "its summary is not positive semi-definite");
        return new SummaryPacket(area, summary, statistics, blocks);
    }

    /** The largest first, and no two with a block in common. */
    private static List<SummaryPacket> partsOf(SummaryPacket packet, Collection<SummaryPacket> known) {
        List<SummaryPacket> parts = new ArrayList<>();
        known.stream().filter(part -> packet.covers(part.id()) && packet.blocks().containsAll(part.blocks()))
                .sorted(Comparator.comparingLong(part -> -part.readings())).forEachOrdered(part -> {
                    if (parts.stream().noneMatch(larger -> larger.blocks().overlaps(part.blocks()))) {
                        parts.add(part);
                    }
                });
        return parts;
    }

    /** Null if the rest is no summary within the precision. */
    private Encoded factored(SummaryPacket packet, List<SummaryPacket> parts) {
        LocalSummary all = packet.summary();
        int size = all.nu().length;
        LocalSummary known = LocalSummary.sum(all.support(), parts.stream().map(SummaryPacket::summary));
        Matrix psi = all.psi().minus(known.psi());
        double[] nu = Vectors.minus(all.nu(), known.nu());
        Cholesky g = Cholesky.ofIdentityPlus(all.psi());
        double[] field = g.solve(all.nu());
        // A sum of b blocks has been rounded b times at most, and the errors add in squares.
        long blocks = packet.blocks().size() - parts.stream().mapToLong(part -> part.blocks().size()).sum();
        double error = precision / Math.sqrt(Math.max(1, blocks));
        double step = RoundedFactor.ROUNDING * error / Math.sqrt(Math.max(size, Vectors.dot(field, field)));
        double scale = largest(all.psi().diagonal());
        PivotedCholesky root = PivotedCholesky.of(psi, Math.max(step * step, RELATIVE_ROUNDING * scale));
        double[] values = root.solve(nu);
        boolean isFine = precision < FINE;
        if (isFine) {
            Arrays.fill(values, 0);
        }
        if (Math.max(Math.sqrt(scale), largest(values)) / step > MOST_STEPS
                || IntStream.range(0, size).anyMatch(s -> counted(parts, s) > packet.lossStatistics().counts()[s])) {
            return null;
        }
        RoundedFactor factor = RoundedFactor.of(root, values, step, error);
        LocalSummary read = factor.summary(all.support());
        Matrix change = read.psi().minus(psi);
        double[] sameField = Vectors.plus(nu, change.times(field));
        double[] shift = g.whiten(Vectors.minus(isFine ? sameField : read.nu(), sameField));
        // Both are in units of the posterior's sd. Rounding alone stays well below this in each direction.
        double allowed = 2 * precision * Math.sqrt(size);
        if (!(g.whiten(g.whiten(change).transpose()).frobenius() <= allowed && Math.sqrt(Vectors.dot(shift,
                shift)) <= allowed)) {
            return null;
        }
        BitWriter out = start(packet, isFine ? Form.FACTOR_AND_NU : Form.FACTOR);
        factor.write(out);
        Arrays.stream(sameField).filter(number -> isFine).forEach(out::real);
        finish(out, packet.lossStatistics(), parts);
        if (packet.content().columns().size() > 0) {
            ColumnCodec.write(packet.content().columns().minus(columnsOf(parts)),
                    new LocalSummary(all.support(), nu, psi), read, error, out);
        }
        return new Encoded(List.copyOf(parts), out.bytes());
    }

    private static Encoded whole(SummaryPacket packet) {
        BitWriter out = start(packet, Form.WHOLE);
        Matrix psi = packet.summary().psi();
        Arrays.stream(packet.summary().nu()).forEach(out::real);
        for (int j = 0; j < psi.rows(); j++) {
            Arrays.stream(psi.column(j), j, psi.rows()).forEach(out::real);
        }
        finish(out, packet.lossStatistics(), List.of());
        if (packet.content().columns().size() > 0) {
            ColumnCodec.write(packet.content().columns(), packet.summary(), packet.summary(), 0, out);
        }
        return new Encoded(List.of(), out.bytes());
    }

    private static LocalSummary readWhole(BitReader in, SupportSet support) {
        int size = support.size();
        return new LocalSummary(support, Vectors.of(size, i -> in.real()), Matrix.ofColumns(support.gp().engine()
                .backend(), size, size,
                (j, column) -> IntStream.range(j, size).forEach(i -> column[i] = in.real())).mirrorLower());
    }

    private static void finish(BitWriter out, LossStatistics statistics, List<SummaryPacket> parts) {
        long[] counts = IntStream.range(0, statistics.counts().length).mapToLong(s -> statistics.counts()[s]
                - counted(parts, s)).toArray();
        int order = Math.max(0, Math.getExponent(Arrays.stream(counts).average().orElseThrow()));
        out.bits(order, ORDER_BITS);
        Arrays.stream(counts).forEach(count -> out.unsigned(count, order));
        DoubleStream.of(statistics.squaredDistances(), statistics.residualTrace(), statistics.priorTrace())
                .forEach(out::real);
    }

    private static long counted(List<SummaryPacket> parts, int point) {
        return parts.stream().mapToLong(part -> part.lossStatistics().counts()[point]).sum();
    }

    private static double largest(double[] numbers) {
        return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
    }
}
