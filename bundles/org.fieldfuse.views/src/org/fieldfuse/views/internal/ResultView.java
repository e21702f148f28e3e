package org.fieldfuse.views.internal;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.IContributedContentsView;
import org.eclipse.ui.part.ViewPart;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.ui.internal.ActiveEditor;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.FigureCanvas;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.Ui;

/** A view of the active study's results. It says what to do when there are none, and when they are stale. */
public abstract class ResultView extends ViewPart {
    private final Set<EditorSession> watched = Collections.newSetFromMap(new WeakHashMap<>());
    private Label banner;
    private Composite controls;
    private Composite body;
    private FigureCanvas canvas;
    private EditorSession session;
    private Results shown;
    private List<Object> shownBeside = List.of();

    /** Fills the strip above the figure. */
    abstract void createControls(Composite strip);

    /** Fills the rest, and returns the canvas in it. */
    FigureCanvas createBody(Composite parent) {
        return new FigureCanvas(parent);
    }

    /** Brings the controls in line with the results, and returns what to draw. */
    abstract Function<Theme, Figure> refresh(Results results);

    /** What else of the session the figure is made from. It is drawn again when one of them is replaced. */
    List<Object> alsoShown() {
        return List.of();
    }

    /** Why these results leave the view empty, or nothing. */
    String whyEmpty(Results results) {
        return "";
    }

    @Override
    public void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
        banner = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).indent(6, 4).applyTo(banner);
        controls = Ui.strip(parent);
        createControls(controls);
        body = new Composite(parent, SWT.NONE);
        body.setLayout(new FillLayout());
        GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
        canvas = createBody(body);
        getViewSite().getActionBars().getToolBarManager().add(Ui.action("Export as PNG, SVG or CSV...", "export",
                () -> canvas.export(getPartName().toLowerCase(Locale.ROOT).replace(' ', '-'))));
        ActiveEditor.follow(getSite().getPage(), parent, editor -> watch(StudyEditors.session(editor)
                .orElse(null)));
    }

    @Override
    public void setFocus() {
        canvas.getParent().getParent().setFocus();
    }

    @Override
    public <T> T getAdapter(Class<T> adapter) {
        return adapter == IContributedContentsView.class ? adapter.cast(ActiveEditor.behind(this))
                : super.getAdapter(adapter);
    }

    public FigureCanvas canvas() {
        return canvas;
    }

    /** What the view says above its figure. */
    public String message() {
        return banner.getText();
    }

    /** Null if no study is open. */
    EditorSession session() {
        return session;
    }

    /** Null if no study is open. */
    StudyRun run() {
        return session == null ? null : session.run();
    }

    /** Draws again, after a control has changed. */
    void redraw() {
        canvas.show(shown == null || !whyEmpty(shown).isEmpty() ? null : refresh(shown));
    }

    private void watch(EditorSession next) {
        session = next;
        if (session != null && watched.add(session)) {
            session.onChange(banner, this::update);
        }
        update();
    }

    private void update() {
        StudyRun run = run();
        Results results = run == null ? null : run.results();
        List<Object> beside = results == null ? List.of() : alsoShown();
        String empty = results == null ? "" : whyEmpty(results);
        String text = run == null ? "No study is open. Choose File > New Study from Data, or File > Open Example."
                : run.message().isEmpty() ? empty : run.message();
        if (!banner.getText().equals(Ui.literal(text))) {
            banner.setText(Ui.literal(text));
            banner.requestLayout();
        }
        Ui.show(banner, !text.isEmpty());
        Ui.show(controls, results != null && empty.isEmpty());
        Ui.show(body, results != null && empty.isEmpty());
        if (results != shown || beside.size() != shownBeside.size()
                || IntStream.range(0, beside.size()).anyMatch(i -> beside.get(i) != shownBeside.get(i))) {
            shown = results;
            shownBeside = beside;
            redraw();
        }
    }
}
