package org.fieldfuse.views.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.ProtocolFigure;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.study.internal.result.EventColumns;
import org.fieldfuse.study.internal.result.Playback;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.TeamEvent;
import org.fieldfuse.ui.internal.BackgroundTask;
import org.fieldfuse.ui.internal.FigureCanvas;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.Ui;

/** Plays a run step by step: agents on the map, what they did, and what each holds. */
public final class ProtocolView extends ResultView {
    public static final String ID = "org.fieldfuse.views.protocol";
    private static final int FRAME_MILLISECONDS = 250;
    /** Playing skips steps so that a long run takes no more frames than this. */
    private static final int MOST_FRAMES = 400;

    private final Runnable tick = this::tick;
    private Combo method;
    private Scale position;
    private ToolItem play;
    private TablePane<TeamEvent> events;
    private TablePane<Playback.AgentState> holdings;
    private boolean isPlaying;
    private BackgroundTask loader;
    private List<Object> loaded = List.of();
    private Lazy<Playback> playback;
    private StudyRun played;
    /** A live team is shown as it is now, unless the user has gone back. */
    private boolean atEnd = true;

    private record Frame(int steps, List<TeamEvent> events, List<Playback.AgentState> holdings) {
    }

    @Override
    void createControls(Composite strip) {
        method = Ui.combo(strip, "Method", this::redraw);
        ToolBar buttons = new ToolBar(strip, SWT.FLAT);
        button(buttons, "Step back", "back", () -> step(-1));
        play = button(buttons, "Play", "run", () -> setPlaying(!isPlaying));
        button(buttons, "Step forward", "forward", () -> step(1));
        position = new Scale(strip, SWT.HORIZONTAL);
        position.setLayoutData(new RowData(150, SWT.DEFAULT));
        position.setToolTipText("The step");
        position.addListener(SWT.Selection, event -> step(0));
    }

    @Override
    FigureCanvas createBody(Composite parent) {
        SashForm sash = new SashForm(parent, SWT.VERTICAL);
        FigureCanvas canvas = new FigureCanvas(sash);
        SashForm lists = new SashForm(sash, SWT.HORIZONTAL);
        events = new TablePane<>(lists, List.of(EventColumns.STEP.named("Step"), EventColumns.AGENT.named("Agent"),
                EventColumns.KIND.named("Event"), EventColumns.AREA.named("Area"), EventColumns.PEER.named("With"),
                EventColumns.BYTES.named("Bytes")));
        holdings = new TablePane<>(lists, List.of(ResultColumn.text("Agent", Playback.AgentState::name),
                ResultColumn.text("Holds areas", Playback.AgentState::describeHoldings)));
        lists.setWeights(64, 36);
        sash.setWeights(66, 34);
        loader = new BackgroundTask("Playing the protocol", parent);
        return canvas;
    }

    public TablePane<TeamEvent> events() {
        return events;
    }

    @Override
    Function<Theme, Figure> refresh(Results results) {
        if (played != run()) {
            played = run();
            position.setSelection(0);
            atEnd = true;
        }
        List<String> methods = Playback.methods(results);
        String chosen = methods.get(Ui.offer(method, methods));
        if (loaded.isEmpty() || loaded.get(0) != results || !loaded.get(1).equals(chosen)) {
            loaded = List.of(results, chosen);
            playback = new Lazy<>(() -> new Playback(results, chosen));
        }
        Lazy<Playback> source = playback;
        boolean follows = atEnd && run() != null && run().isLive();
        int index = follows ? Integer.MAX_VALUE : position.getSelection();
        IntSupplier step = () -> source.get().stepAt(index);
        loader.submit(() -> new Frame(source.get().steps().length, source.get().eventsUpTo(step.getAsInt()),
                source.get().agents(step.getAsInt(), 1)), frame -> {
                    position.setMaximum(Math.max(1, frame.steps() - 1));
                    position.setSelection(follows ? position.getMaximum() : position.getSelection());
                    events.show(frame.events());
                    events.table().setTopIndex(Math.max(0, frame.events().size() - 1));
                    holdings.show(frame.holdings());
                }, message -> setPlaying(false));
        return theme -> ProtocolFigure.of(results, source.get(), step.getAsInt(), theme);
    }

    /** Moves by some steps. */
    public void step(int steps) {
        position.setSelection(Math.max(0, position.getSelection() + steps));
        atEnd = position.getSelection() == position.getMaximum();
        redraw();
    }

    private void setPlaying(boolean playing) {
        isPlaying = playing;
        play.setToolTipText(playing ? "Pause" : "Play");
        play.setImage(Ui.image(playing ? "pause" : "run", play.getParent()));
        if (playing && position.getSelection() == position.getMaximum()) {
            step(-position.getMaximum());
        }
        play.getDisplay().timerExec(playing ? FRAME_MILLISECONDS : -1, tick);
    }

    private void tick() {
        if (!play.isDisposed()) {
            step(1 + position.getMaximum() / MOST_FRAMES);
            setPlaying(position.getSelection() < position.getMaximum() && position.isVisible());
        }
    }

    private static ToolItem button(ToolBar bar, String tip, String icon, Runnable action) {
        ToolItem item = new ToolItem(bar, SWT.PUSH);
        item.setToolTipText(tip);
        item.setImage(Ui.image(icon, bar));
        item.addListener(SWT.Selection, event -> action.run());
        return item;
    }
}
