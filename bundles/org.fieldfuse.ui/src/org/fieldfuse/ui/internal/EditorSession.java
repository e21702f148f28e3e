package org.fieldfuse.ui.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

import org.eclipse.swt.widgets.Widget;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.data.Findings;
import org.fieldfuse.study.internal.edit.DesignResolver;
import org.fieldfuse.study.internal.edit.Edit;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.Field;
import org.fieldfuse.study.internal.edit.Learning;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.StudyDocument;

/**
 * One open study as its editor and the views share it: document, resolved design, selection and problems. UI thread
 * only.
 */
public final class EditorSession {
    private final StudyDocument document;
    private final StudyRun run = new StudyRun();
    private final SessionSelection selection = new SessionSelection(this);
    private final SharedMarks marks = new SharedMarks(this::changed);
    private final List<Runnable> listeners = new ArrayList<>();
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Set<String> told = new HashSet<>();
    private final BackgroundTask resolving;
    private final Widget owner;
    private final Lazy<Engine> engine = new Lazy<>(() -> UserPreferences.engine(new Reporter()));
    private final Lazy<DesignResolver> resolver = new Lazy<>(() -> new DesignResolver(engine.get(), warnings::clear));
    private volatile boolean closed;
    private ResolvedDesign resolved;
    private int requested = -1;
    private int resolvedRevision = -1;
    private List<Problem> problems = List.of();
    private String activity = "";
    private String refusal = "";
    private String news = "";
    private Field refusedField;
    private List<Column> columns = List.of();

    private record Outcome(ResolvedDesign resolved, List<Problem> problems, List<Column> columns) {
    }

    /** It works until the owner is disposed. */
    public EditorSession(StudyDocument document, Widget owner) {
        this.document = document;
        this.owner = owner;
        resolving = new BackgroundTask("Working out the design", owner);
        document.onChange(this::documentChanged);
        run.addListener(this::changed);
        owner.addDisposeListener(event -> close());
        documentChanged();
    }

    public StudyDocument document() {
        return document;
    }

    /** The widget that it lives and ends with. */
    public Widget owner() {
        return owner;
    }

    public Study study() {
        return document.study();
    }

    public StudyRun run() {
        return run;
    }

    public SessionSelection selection() {
        return selection;
    }

    public SharedMarks marks() {
        return marks;
    }

    /** Those of the data file; none if it cannot be opened. */
    public List<Column> columns() {
        return columns;
    }

    /**
     * The latest resolved design, which may be an edit behind; null while there is none, or if the data cannot be read.
     */
    public ResolvedDesign resolved() {
        return resolved;
    }

    /** Whether the resolved design and the problems are those of the study as it is. */
    public boolean isCurrent() {
        return resolvedRevision == document.revision();
    }

    public List<Problem> problems() {
        return problems;
    }

    /** Readings that look wrong, as the latest resolved design has them. */
    public Findings findings() {
        return resolved == null ? Findings.NONE : resolved.data().findings();
    }

    /** Those of reading, learning and the last run, less those that the findings tell one by one. */
    public List<String> warnings() {
        return Stream.concat(List.copyOf(warnings).stream(), run.warnings().stream()).distinct()
                .filter(warning -> !told.contains(warning)).toList();
    }

    /** What is being computed or was just written, or why the last edit was refused; or empty. */
    public String status() {
        return !refusal.isEmpty() ? refusal : isCurrent() ? news : activity;
    }

    public boolean wasRefused() {
        return !refusal.isEmpty();
    }

    /** Whether it was a value for this field that was refused. */
    public boolean wasRefused(Field field) {
        return wasRefused() && refusedField != null && refusedField.label().equals(field.label())
                && refusedField.hint().equals(field.hint());
    }

    /** The listener is told of any change, for as long as a widget lives. */
    public void onChange(Widget widget, Runnable listener) {
        listeners.add(listener);
        widget.addDisposeListener(event -> listeners.remove(listener));
    }

    /** Makes an edit that needs no resolved design, now. Returns whether it could be made. */
    public boolean edit(String label, Consumer<Study> change) {
        return make(label, change, null);
    }

    private boolean make(String label, Consumer<Study> change, Field typedInto) {
        refusal = "";
        refusedField = typedInto;
        try {
            boolean isMade = RecordedAgents.editWithConsent(document, resolved, label, change);
            changed();
            return isMade;
        } catch (InputException e) {
            refusal = e.getMessage();
            changed();
            return false;
        }
    }

    /**
     * Makes an edit as soon as the resolved design has caught up with those before it, and then selects what it names.
     */
    public void edit(String label, Edit edit, Function<Study, List<? extends Element>> selected) {
        withDesign(() -> {
            if (edit(label, study -> edit.apply(study, resolved)) && selected != null) {
                selection.select(selected.apply(study()));
            }
        });
    }

    /** Types into a field. */
    public void set(Field field, String text) {
        Runnable enter = () -> make("Set " + field.label(), study -> field.setter().apply(text).apply(study, resolved),
                field);
        if (field.needsDesign()) {
            withDesign(enter);
        } else {
            enter.run();
        }
    }

    /** Does something once the design and the problems are those of the study as it is. */
    public void whenCurrent(Runnable action) {
        waiting.add(action);
        drain();
    }

    /** Takes in what is typed but not yet entered, looks at the data files again, and starts a run. */
    public void startRun() {
        Ui.enterTypedText();
        requested = -1;
        documentChanged();
        run.start(document.located());
    }

    /** Learns what the covariance leaves empty; if nothing is, learns all of it again. */
    public void learn(boolean chooseFamilies) {
        Ui.enterTypedText();
        LocatedStudy copy = document.located().copy();
        Ui.background("Learn", monitor -> {
            try (Engine own = UserPreferences.engine(new MonitorProgress(monitor, "Learning the covariance"))) {
                return Learning.learn(copy, chooseFamilies, own);
            }
        }, learned -> {
            if (!closed && edit("Learn Covariance", learned::writeInto) && !learned.warnings().isEmpty()) {
                refuse(String.join(" ", learned.warnings()));
            }
        });
    }

    /** Says that a map was written, until the next edit, and lists what its job warned of. */
    public void exported(String what, List<String> warned) {
        news = what;
        warnings.addAll(warned);
        changed();
    }

    /** Shows why something could not be done, until the next edit or selection; empty to show nothing. */
    public void refuse(String why) {
        refusal = why;
        refusedField = null;
        changed();
    }

    private void withDesign(Runnable action) {
        whenCurrent(() -> {
            if (resolved == null) {
                refuse("Mend the problem first: the design cannot be worked out.");
            } else {
                action.run();
            }
        });
    }

    private void drain() {
        while (isCurrent() && !waiting.isEmpty()) {
            waiting.pop().run();
        }
    }

    private void documentChanged() {
        int revision = document.revision();
        if (revision != requested) {
            requested = revision;
            news = "";
            refusal = refusedField == null ? refusal : "";
            LocatedStudy copy = document.located().copy();
            resolving.submit(() -> work(copy), outcome -> arrived(revision, outcome),
                    message -> arrived(revision, new Outcome(null, List.of(new Problem(null, -1, message)),
                    List.of())));
        }
        run.compare(study());
        changed();
    }

    private Outcome work(LocatedStudy copy) {
        List<Problem> found = StudyRules.validate(copy.study());
        try {
            ResolvedDesign design = resolver.get().resolve(copy.copy());
            return new Outcome(design, Stream.concat(found.stream(), resolver.get().problems().stream()).toList(),
                    resolver.get().columns());
        } catch (InputException e) {
            boolean isKnown = found.stream().anyMatch(problem -> problem.message().equals(e.getMessage()));
            return new Outcome(null, isKnown ? found
                    : Stream.concat(Stream.of(new Problem(copy.study().getData(), -1, e.getMessage())), found.stream())
                            .toList(), resolver.get().columns());
        }
    }

    private void arrived(int revision, Outcome outcome) {
        resolved = outcome.resolved();
        told.addAll(findings().warnings());
        problems = outcome.problems();
        columns = outcome.columns();
        resolvedRevision = revision;
        activity = "";
        if (isCurrent()) {
            selection.prune();
        }
        changed();
        drain();
    }

    void changed() {
        if (!closed) {
            List.copyOf(listeners).forEach(Runnable::run);
        }
    }

    private void close() {
        closed = true;
        run.cancel();
        // In turn after any resolved design under way, which now finds itself cancelled.
        resolving.submit(() -> {
            engine.get().close();
            return null;
        }, nothing -> { }, message -> { });
    }

    private final class Reporter implements Progress {
        @Override
        public void stage(String name) {
            Ui.later(owner, () -> {
                activity = name + "...";
                changed();
            });
        }

        @Override
        public void warn(String message) {
            warnings.add(message);
        }

        @Override
        public boolean isCancelled() {
            return closed;
        }
    }
}
