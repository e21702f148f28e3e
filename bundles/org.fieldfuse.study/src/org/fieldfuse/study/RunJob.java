package org.fieldfuse.study;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.result.ResultFolder;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.internal.run.Runner;
import org.fieldfuse.study.result.RunResult;

/** Runs a study's experiment: every method, on every combination of the swept values, for every repeat. */
public final class RunJob extends StudyJob<RunResult> {
    private Path folder;
    private OutputGuard guard = OutputGuard.USUAL;
    private Consumer<RunResult> partial = soFar -> { };

    /** A job for this study. */
    public RunJob(LocatedStudy study) {
        super(study);
    }

    /** Also writes the tables, pictures and report to a folder. That is checked before the work begins. */
    public RunJob writeTo(Path results) {
        folder = results;
        return this;
    }

    /** Passes on the results so far, now and then, on the thread of the job. */
    public RunJob onPartialResult(Consumer<RunResult> consumer) {
        partial = Objects.requireNonNull(consumer);
        return this;
    }

    /** Says whether results may replace any files but inputs. By default only those of an earlier run may go. */
    public RunJob force(boolean replaces) {
        guard = OutputGuard.of(replaces);
        return this;
    }

    @Override
    protected RunResult work(LocatedStudy study, Engine engine) {
        if (folder != null) {
            ResultFolder.require(folder, guard.keeping(study.files()));
        }
        RunOutcome outcome = Runner.run(study, engine, partial::accept);
        if (folder != null) {
            ResultFolder.write(outcome, folder, engine);
        }
        return outcome;
    }
}
