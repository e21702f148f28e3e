package org.fieldfuse.study.internal.data;

import org.fieldfuse.covariance.internal.Kernel;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.gp.FieldSampler;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;

/** The fields of a study with simulated data: one for each repeat, on the cell centres of its lattice. */
public final class SimulatedField {
    private final FieldSampler sampler;
    private final long seed;

    /** Drawn with this covariance, and the study's noise and fixed mean. */
    public SimulatedField(Study study, Engine engine, Kernel kernel) {
        MeanRule mean = Studies.mean(study);
        Box domain = Studies.bounds(study).orElseThrow();
        GaussianProcess gp = new GaussianProcess(engine, Studies.space(study).around(domain), kernel,
                study.getCovariance().getNoise(),
                mean == null ? Trend.constant(0) : mean.given());
        sampler = new FieldSampler(gp, Targets.cellCentres(domain,
                ((SimulatedData) study.getData()).getLattice().ints()));
        seed = study.getExperiment().getSeed();
    }

    public Readings draw(int repeat) {
        return new Readings(sampler.sites(), sampler.draw(Sampling.stream(seed, "field", repeat)));
    }
}
