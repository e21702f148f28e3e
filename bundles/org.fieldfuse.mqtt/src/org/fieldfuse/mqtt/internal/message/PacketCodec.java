package org.fieldfuse.mqtt.internal.message;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** A summary as bytes. Its support points are left out, as the fingerprint says that the reader has them. */
public record PacketCodec(List<SupportSet> supports) {
    /** How far below zero rounding may take an eigenvalue of Ψ, as a share of its largest diagonal entry. */
    private static final double ROUNDING = 1e-9;

    public void write(SummaryPacket packet, BinaryWriter out) {
        LossStatistics lossStatistics = packet.lossStatistics();
        Matrix psi = packet.summary().psi();
        int size = psi.rows();
        out.int32(packet.area()).list(packet.blocks(), out::block).reals(packet.summary().nu());
        for (int j = 0; j < size; j++) {
            out.reals(Arrays.copyOfRange(psi.data(), j * size + j, (j + 1) * size));
        }
        Arrays.stream(lossStatistics.counts()).forEach(count -> out.int32(Math.toIntExact(count)));
        out.reals(lossStatistics.squaredDistances(), lossStatistics.residualTrace(), lossStatistics.priorTrace());
    }

    public SummaryPacket read(BinaryReader in) {
        int area = in.int32(0, supports.size(), "an area");
        List<BlockId> blocks = in.list(in::block);
        InvalidMessageException.unless(!blocks.isEmpty() && new HashSet<>(blocks).size() == blocks.size(),
                "its summary has no block, or one twice");
        SupportSet support = supports.get(area);
        int size = support.size();
        double[] nu = in.reals(size);
        Matrix psi = Matrix.ofColumns(support.gp().engine().backend(), size, size,
                (j, column) -> System.arraycopy(in.reals(size - j), 0, column, j, size - j)).mirrorLower();
        long[] counts = IntStream.range(0, size).mapToLong(s -> in.int32(0, Integer.MAX_VALUE, "a count")).toArray();
        double[] sums = in.reals(3);
        LossStatistics lossStatistics = new LossStatistics(counts, sums[0], sums[1], sums[2]);
        InvalidMessageException.unless(lossStatistics.readings() >= blocks.size() && Arrays.stream(sums)
                .allMatch(sum -> sum >= 0),
                "its summary's counts cannot be");
        double scale = Math.max(1, Arrays.stream(psi.diagonal()).max().orElseThrow());
        InvalidMessageException.unless(Cholesky.attempt(psi, scale, ROUNDING).isPresent(),
                "its summary is not positive semi-definite");
        return new SummaryPacket(area, new LocalSummary(support, nu, psi), lossStatistics.received(support), blocks);
    }
}
