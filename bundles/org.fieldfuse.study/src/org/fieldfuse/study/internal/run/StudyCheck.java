package org.fieldfuse.study.internal.run;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.study.internal.design.Designer;
import org.fieldfuse.study.internal.design.PreparedDesign;
import org.fieldfuse.study.result.Setting;

/** A study whose data have been read and whose first trial has been laid out, with what a run would take. */
public record StudyCheck(PreparedDesign prepared, Estimate estimate) {
    /** Fails as a run would, with the cause. */
    public static StudyCheck of(LocatedStudy located, Engine engine) {
        Designer designer = Designer.of(located, engine);
        PreparedDesign prepared = designer.prepare();
        Trials trials = new Trials(located.study(), designer.data(), prepared.design());
        trials.sample(designer.data().readings(), designer::prepare, new Setting(trials.teamSize(),
                trials.mostObservations(), Double.NaN, 0), 0);
        Estimate estimate = Estimate.of(located.study(), prepared, designer.observations());
        Memory.require(estimate.bytes(), "This study", "Use fewer areas, smaller support sets or fewer readings");
        return new StudyCheck(prepared, estimate);
    }
}
