package org.fieldfuse.views.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.MapFigure;
import org.fieldfuse.charts.internal.MapLayer;
import org.fieldfuse.charts.internal.MapLook;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.edit.MapSlices;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.Slice;
import org.fieldfuse.study.internal.edit.Tracks;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.ui.internal.FigureCanvas;
import org.fieldfuse.ui.internal.Ui;

/** The map of one method, or those of several side by side, at any date. */
public final class MapView extends ResultView {
    public static final String ID = "org.fieldfuse.views.map";

    private Combo layer;
    private MethodPicker methods;
    private MapOptionsMenu options;
    private Text threshold;
    private Composite time;
    private Player player;
    private Label date;
    private Results sliced;
    private List<String> labels = List.of();
    /** Null if the study's data do not fit the results. The slider then moves alone. */
    private MapSlices slices;
    private List<Object> ranged = List.of();

    @Override
    void createControls(Composite strip) {
        layer = new Combo(strip, SWT.READ_ONLY);
        layer.setLayoutData(new RowData(150, SWT.DEFAULT));
        layer.setToolTipText("The layer");
        layer.addListener(SWT.Selection, event -> redraw());
        threshold = new Text(strip, SWT.BORDER);
        threshold.setLayoutData(new RowData(70, SWT.DEFAULT));
        threshold.setMessage("0");
        threshold.setToolTipText("The threshold, in the units of the map of the mean");
        threshold.addListener(SWT.Modify, event -> redraw());
        methods = new MethodPicker(strip, false, this::redraw);
        options = new MapOptionsMenu(strip, this::redraw, () -> sliced.info().x().kind() == Axis.Kind.LONGITUDE);
    }

    @Override
    FigureCanvas createBody(Composite parent) {
        Composite column = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(column);
        FigureCanvas canvas = new FigureCanvas(column);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
        time = new Composite(column, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(3).margins(4, 0).applyTo(time);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(time);
        player = new Player(time, "Time, or the other inputs that the map does not show", this::slide,
                canvas::isSettled);
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(player.slider());
        date = new Label(time, SWT.NONE);
        return canvas;
    }

    @Override
    List<Object> alsoShown() {
        return Arrays.asList(session().resolved(), session().marks().moment());
    }

    @Override
    Function<Theme, Figure> refresh(Results results) {
        List<MapLayer> layers = MapLayer.of(results);
        MapLayer chosen = layers.get(Ui.offer(layer, layers.stream().map(MapLayer::title).toList()));
        if (!ranged.equals(List.of(chosen, results.info().quantity()))) {
            ranged = List.of(chosen, results.info().quantity());
            options.forgetRange();
        }
        Ui.show(threshold, chosen == MapLayer.EXCEEDANCE);
        String level = chosen != MapLayer.EXCEEDANCE || threshold.getText().isBlank() ? "0" : threshold.getText();
        List<String> shown = methods.offer(results.methods());
        ResolvedDesign design = designOf(results);
        int index = followTime(results, design);
        MapSlices known = slices;
        Dataset recorded = design == null || design.recordedAgents(session().study()).isEmpty() ? null : design.data();
        boolean isExplored = Studies.isExplored(session().study());
        // Agents that explore read the places on their tracks, and not all of the data.
        Supplier<MapLook> look = options.look(design, () -> isExplored ? Points.of(2, Tracks.of(results).stream()
                .flatMap(track -> Arrays.stream(track.rows())).toList()) : known.readingsAt(index),
                () -> recorded == null ? Tracks.of(results)
                        : Tracks.recorded(recorded).stream().map(Slice.of(recorded)::flatten).toList());
        return theme -> MapFigure.of(results,
                new MapFigure.Choice(chosen, shown, index, Numbers.parse(level, "The threshold")), look.get(), theme);
    }

    /** The study's design, unless it has come to have other inputs than the results. */
    private ResolvedDesign designOf(Results results) {
        ResolvedDesign design = session().resolved();
        if (design == null) {
            return null;
        }
        int[] shown = design.space().shownInputs();
        List<Axis> axes = design.space().axes();
        return axes.get(shown[0]).equals(results.info().x())
                && Objects.equals(shown[1] < 0 ? null : axes.get(shown[1]), results.info().y()) ? design : null;
    }

    /** Puts the slider where the editor's is, and returns its index. */
    private int followTime(Results results, ResolvedDesign design) {
        if (results != sliced) {
            sliced = results;
            List<String> found = MapFigure.slices(results);
            labels = found.isEmpty() ? List.of("") : found;
        }
        slices = design == null ? null : new MapSlices(labels, design.data());
        double[] moment = session().marks().moment();
        int index = design == null ? Math.min(player.index(), labels.size() - 1) : slices.nearest(
                moment != null && moment.length == design.space().dimension() ? moment : Slice.of(design.data())
                .through());
        player.set(index, labels.size());
        date.setText(Ui.literal(labels.get(index)) + "  (" + (index + 1) + " of " + labels.size() + ")");
        date.requestLayout();
        Ui.show(time, labels.size() > 1);
        return index;
    }

    private void slide() {
        if (slices == null) {
            redraw();
        } else {
            session().marks().moveTo(slices.point(Math.min(player.index(), labels.size() - 1)));
        }
    }
}
