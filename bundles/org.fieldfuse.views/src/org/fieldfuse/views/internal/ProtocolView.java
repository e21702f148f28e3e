package org.fieldfuse.views.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.ProtocolFigure;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.method.Method;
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

    private Combo method;
    private Player player;
    private TablePane<TeamEvent> events;
    private TablePane<Playback.AgentState> holdings;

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
        player = new Player(strip, "The step", () -> {
            atEnd = player.isAtEnd();
            redraw();
        }, () -> canvas().isSettled());
        player.slider().setLayoutData(new RowData(150, SWT.DEFAULT));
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
            player.set(0, 1);
            atEnd = true;
        }
        List<String> methods = Playback.methods(results);
        String chosen = methods.get(Ui.offer(method, methods.stream().map(Method::titleOf).toList()));
        if (loaded.isEmpty() || loaded.get(0) != results || !loaded.get(1).equals(chosen)) {
            loaded = List.of(results, chosen);
            playback = new Lazy<>(() -> new Playback(results, chosen));
        }
        Lazy<Playback> source = playback;
        boolean follows = atEnd && run() != null && run().isLive();
        int index = follows ? Integer.MAX_VALUE : player.index();
        IntSupplier step = () -> source.get().stepAt(index);
        loader.submit(() -> new Frame(source.get().steps().length, source.get().eventsUpTo(step.getAsInt()),
                source.get().agents(step.getAsInt(), 1)), frame -> {
                    player.set(follows ? frame.steps() - 1 : player.index(), frame.steps());
                    events.show(frame.events());
                    events.table().setTopIndex(Math.max(0, frame.events().size() - 1));
                    holdings.show(frame.holdings());
                }, message -> player.setPlaying(false));
        return theme -> ProtocolFigure.of(results, source.get(), step.getAsInt(), theme);
    }
}
