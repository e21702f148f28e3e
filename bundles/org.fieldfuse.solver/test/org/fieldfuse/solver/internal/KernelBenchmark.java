package org.fieldfuse.solver.internal;

import java.util.Random;
import java.util.concurrent.TimeUnit;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Transfer;
import org.fieldfuse.solver.internal.summary.TransferMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The inner kernels at the paper's largest support size, for JMH. releng/bench runs it, and counts the operations. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class KernelBenchmark extends SolverCase {
    private static final int SUPPORT = 324;
    private static final int READINGS = 472;

    private final Random random = new Random(1);
    private final GaussianProcess gp = prior("matern32(variance=1,scale=4)", 2, 0.01, 0);
    private final Readings readings = draw(gp, scatter(box(18, 18), READINGS, random), random);
    private final Survey survey = survey(gp, Partition.grid(box(36, 18), 2, 1), readings, SUPPORT);
    private final SupportSet source = new SupportSet(gp, survey.supports().get(0));
    private final SupportSet target = new SupportSet(gp, survey.supports().get(1));
    private final Matrix square = gp.covariance(source.points());
    private final Transfer transfer = new Transfer(new Block(source, readings).summary());
    private final TransferMatrix matrix = new TransferMatrix(source, target, 3e-4);

    @Benchmark
    public Matrix multiply() {
        return square.times(square);
    }

    @Benchmark
    public LocalSummary summarise() {
        return new Block(source, readings).summary();
    }

    @Benchmark
    public LocalSummary transfer() {
        return transfer.to(target);
    }

    @Benchmark
    public LocalSummary transferOnGrid() {
        return transfer.to(target, matrix);
    }
}
