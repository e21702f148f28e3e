package org.fieldfuse.ui.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.study.RunJob;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.result.RunResult;

/** The results of one open study, and the job that makes them. Views get it from the active editor. UI thread only. */
public final class StudyRun {
    private final List<Runnable> listeners = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private State state = State.NOT_RUN;
    private String detail = "";
    private Job job;
    private Results results;
    private Results pinned;
    private RunOutcome outcome;
    private byte[] studyAtStart;
    private boolean stale;
    private boolean live;
    private double share = Double.NaN;
    /** The study whose run failed, for as long as it is the open one. */
    private byte[] failed;
    private RunOutcome saved;
    /** The last two runs that ended well. */
    private Finished latest;
    private Finished earlier;

    private record Finished(RunOutcome outcome, byte[] study) {
    }

    /** How the last run stands. */
    public enum State {
        NOT_RUN, RUNNING, DONE, CANCELLED, FAILED
    }

    /** Makes results, on a thread of a job, until it is done or its progress is cancelled. */
    @FunctionalInterface
    public interface Source {
        RunResult run(LocatedStudy study, MonitorProgress progress, Consumer<RunResult> listener);
    }

    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public State state() {
        return state;
    }

    /** Whether the results come from a live team, and not from a simulation. */
    public boolean isLive() {
        return live;
    }

    /** Null before there are any; incomplete unless the run is done. */
    public Results results() {
        return results;
    }

    /** The results with the study as it was run; null unless they are complete. */
    public RunOutcome outcome() {
        return outcome;
    }

    public Results pinned() {
        return pinned;
    }

    /** Keeps the present results to compare later ones with, or lets them go. */
    public void pin(boolean on) {
        pinned = on ? results : null;
        changed();
    }

    /** Those of the run before the one that is shown, or null. */
    public Results previous() {
        return outcome == null || earlier == null ? null : earlier.outcome().results();
    }

    /** The last complete results, unless they are in a folder or there are none. */
    RunOutcome unsaved() {
        return latest == null || latest.outcome() == saved ? null : latest.outcome();
    }

    public void markSaved(RunOutcome written) {
        saved = written;
    }

    /** How much of a run is done, from 0 to 1; NaN while that cannot be told. */
    public double share() {
        return share;
    }

    /** What the run warned of. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Why the last run failed, until the study is changed. */
    public Optional<String> failure() {
        return state == State.FAILED && failed != null ? Optional.of(message()) : Optional.empty();
    }

    /** What a view should say above the results; empty if they are complete and current. */
    public String message() {
        String kept = results == null ? "" : outcome == null ? " These results are incomplete."
                : " The results shown are those of the last run that ended well.";
        return switch (state) {
            case NOT_RUN -> "No results yet. Choose Study > Run (F5).";
            case RUNNING -> live ? detail : detail.isEmpty() ? "Running." : "Running: " + detail;
            case CANCELLED -> "The run was cancelled." + kept + " Choose Study > Run (F5) to start again.";
            case FAILED -> (live ? "Watching the team failed. " : "The run failed. ") + detail + kept;
            case DONE -> stale ? "These results are stale: the study has changed. Choose Study > Run (F5)." : "";
        };
    }

    /** Tells the run what the study is now. Undoing an edit makes the results current again. */
    public void compare(Study study) {
        byte[] now = studyAtStart == null ? null : StudyFile.bytes(study);
        failed = Arrays.equals(failed, now) ? failed : null;
        boolean differs = !Arrays.equals(studyAtStart, now);
        if (differs != stale) {
            stale = differs;
            changed();
        }
    }

    /** Takes results that were saved earlier. */
    public void adopt(RunOutcome stored) {
        begin(stored.asRun());
        saved = stored;
        finish(stored);
    }

    /** Whether the study has changed since the results were made. */
    public boolean isStale() {
        return stale;
    }

    /** Starts a run, in place of any that is going on. */
    public void start(LocatedStudy study) {
        start(study, false, (copy, progress, listener) -> UserPreferences
                .configure(new RunJob(copy).onPartialResult(listener)).run(progress));
    }

    /** Shows a live team, in place of any run, until that is cancelled. */
    public void watch(LocatedStudy study, Source team) {
        start(study, true, team);
    }

    private void start(LocatedStudy study, boolean isLive, Source source) {
        LocatedStudy copy = study.copy();
        begin(copy);
        live = isLive;
        detail = isLive ? "Connecting to the team." : "";
        String title = (isLive ? "Watching " : "Running ") + Objects.toString(copy.study().getName(), "the study");
        job = new Job(title) {
            @Override
            protected IStatus run(IProgressMonitor monitor) {
                work(this, source, copy, monitor, title, isLive);
                return Status.OK_STATUS;
            }
        };
        job.schedule();
        changed();
    }

    public void cancel() {
        // A job that had not begun never gets to report its own end.
        if (job != null && job.cancel()) {
            end(State.CANCELLED, "");
        }
    }

    private void begin(LocatedStudy study) {
        cancel();
        job = null;
        studyAtStart = StudyFile.bytes(study.study());
        state = State.RUNNING;
        detail = "";
        stale = false;
        live = false;
        results = null;
        outcome = null;
        share = Double.NaN;
        warnings.clear();
    }

    private void work(Job self, Source source, LocatedStudy study, IProgressMonitor monitor, String title,
            boolean isLive) {
        Consumer<Runnable> post = action -> Ui.later(() -> {
            if (job == self) {
                action.run();
                changed();
            }
        });
        MonitorProgress progress = new MonitorProgress(monitor, title, !isLive) {
            @Override
            protected void show(String text) {
                super.show(text);
                double done = overall();
                post.accept(() -> {
                    detail = text;
                    share = done;
                });
            }

            @Override
            public void warn(String message) {
                post.accept(() -> StudyRun.this.warnings.add(message));
            }
        };
        try {
            RunResult last = source.run(study, progress,
                    partial -> post.accept(() -> results = RunOutcome.of(partial).results()));
            post.accept(() -> finish(RunOutcome.of(last)));
        } catch (CancellationException e) {
            post.accept(() -> end(State.CANCELLED, ""));
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            String message = Ui.explain(e).lines().findFirst().orElse("");
            post.accept(() -> end(State.FAILED, message));
        }
    }

    private void finish(RunOutcome last) {
        earlier = latest;
        latest = new Finished(last, studyAtStart);
        outcome = last;
        results = last.results();
        end(State.DONE, "");
    }

    private void end(State last, String why) {
        failed = last == State.FAILED ? studyAtStart : null;
        if (latest != null && (last == State.FAILED || results == null)) {
            outcome = latest.outcome();
            results = outcome.results();
            stale |= !Arrays.equals(studyAtStart, latest.study());
            studyAtStart = latest.study();
        }
        state = last;
        detail = why;
        job = null;
        changed();
    }

    private void changed() {
        List.copyOf(listeners).forEach(Runnable::run);
    }
}
