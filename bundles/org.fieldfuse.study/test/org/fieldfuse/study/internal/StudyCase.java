package org.fieldfuse.study.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.io.internal.read.ReadOptions;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.SimulatedData;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.data.ColumnRoles;
import org.fieldfuse.study.internal.data.Preview;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.run.Runner;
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
        return new LocatedStudy(study, folder, BuiltInFamilies.create());
    }

    /** A study of a file with this text, whose columns are guessed. */
    protected LocatedStudy ofText(String text, ColumnRoles given) throws IOException {
        return Preview.of(Files.writeString(folder.resolve("readings.csv"), text), ReadOptions.NONE)
                .study(given, ReadOptions.NONE, false, BuiltInFamilies.create());
    }

    protected Results run(LocatedStudy study) {
        return Runner.run(study, engine, partial -> { }).results();
    }
}
