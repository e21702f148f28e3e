package org.fieldfuse.study.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.StudyBuilder;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.run.Runner;
import org.fieldfuse.study.internal.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that run or edit studies. */
public abstract class StudyCase {
    protected final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    protected final Engine engine = engine(2);

    @TempDir
    protected Path folder;

    @AfterEach
    void closeEngine() {
        engine.close();
    }

    protected Engine engine(int threads) {
        return new Engine(Backends.JAVA, threads, new Progress() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        });
    }

    /** The simulated example, on fewer sites, once and at one length-scale. */
    protected LocatedStudy small() {
        Study study = Example.SIMULATED.create();
        ((SimulatedData) study.getData()).setLattice(Tuple.of(20, 20));
        study.getExperiment().setLengthScales(null);
        study.getExperiment().setRepeats(1);
        return new LocatedStudy(study, folder);
    }

    /** A study of a file with this text, whose columns are guessed. */
    protected LocatedStudy ofText(String text, UnaryOperator<StudyBuilder> roles) throws IOException {
        return roles.apply(StudyBuilder.fromFiles(Files.writeString(folder.resolve("readings.csv"), text))).build()
                .movedTo(folder);
    }

    protected Results run(LocatedStudy study) {
        return Runner.run(study, engine, partial -> { }).results();
    }

    protected Pipeline pipeline(LocatedStudy study) {
        return Pipeline.of(study, Settings.Purpose.RUN, engine);
    }
}
