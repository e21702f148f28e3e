package org.fieldfuse.study.internal.run;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Backend;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.ExactPosterior;
import org.fieldfuse.solver.internal.method.Coupling;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.study.internal.design.Fold;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.design.SupportLayout;

/**
 * What running a study will take, roughly: within a factor of a few.
 *
 * @param bytes of memory at the peak
 */
public record Estimate(long trials, double seconds, double bytes) {
    private static final int PROBE_ORDER = 192;
    /** Factorisations and solves reach about this share of the multiply rate. */
    private static final double EFFICIENCY = 0.4;
    private static final double SECONDS_PER_COVARIANCE = 1e-8;

    /** From counts of operations, and the speed of a multiplication on this machine. */
    public static Estimate of(Pipeline pipeline, List<Fold> folds) {
        Study study = pipeline.settings().study();
        SupportLayout layout = pipeline.layout();
        long observations = pipeline.settings().observations(folds.get(0).known().readings().size());
        Experiment experiment = study.getExperiment();
        long trials = Stream.of(experiment.getObservations(), experiment.getAgents(), experiment.getLengthScales(),
                experiment.getSupportSizes()).mapToLong(values -> Math.max(1, Studies.sweep(values).length))
                .reduce(experiment.getRepeats(), (a, b) -> a * b);
        int areas = layout.supports().size();
        double n = observations;
        double s = layout.supports().stream().mapToInt(Points::size).average().orElseThrow();
        double b = Math.min(experiment.getBlockLimit(), n / areas);
        double targets = Studies.isExplored(study) ? pipeline.data().readings().size() - n
                : folds.get(0).test().size();
        double sources = new Coupling(pipeline.prior(), layout.supports()).coupledTo(areas / 2, layout.tolerance()
                .coupling())
                .length;
        double perFlop = 1 / (EFFICIENCY * multiplyRate(pipeline.engine().backend()));
        DoubleBinaryOperator cost = (flops, covariances) -> flops * perFlop + covariances * SECONDS_PER_COVARIANCE;
        double summaries = cost.applyAsDouble(n * (b * b / 3 + 2 * b * s + 2 * s * s), n * (b / 2 + s));
        double transfers = areas * sources * cost.applyAsDouble(5 * s * s * s, s * s)
                * (experiment.isMeasureLoss() ? 3 : 1);
        Method.Workload work = new Method.Workload(summaries, transfers, sources,
                cost.applyAsDouble(n * n * n / 3, n * n / 2));
        double seconds = 0;
        double bytes = Survey.summaryBytes(layout.supports().stream().mapToInt(Points::size).toArray());
        for (Method method : Studies.methods(study)) {
            double joint = method.isExact() ? n : b;
            seconds += targets * cost.applyAsDouble(joint * joint + 2 * s * s, joint + s) + method.seconds(work);
            bytes = Math.max(bytes, ExactPosterior.bytes((int) joint));
        }
        double readings = 4.0 * pipeline.data().readings().bytes();
        return new Estimate(trials, trials * folds.size() * seconds / pipeline.engine().workers().threads(), bytes
                + readings);
    }

    private static double multiplyRate(Backend backend) {
        Matrix probe = Matrix.identity(backend, PROBE_ORDER);
        long fastest = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 5; attempt++) {
            long start = System.nanoTime();
            probe.times(probe);
            fastest = Math.min(fastest, System.nanoTime() - start);
        }
        return 2e9 * Math.pow(PROBE_ORDER, 3) / Math.max(1, fastest);
    }
}
