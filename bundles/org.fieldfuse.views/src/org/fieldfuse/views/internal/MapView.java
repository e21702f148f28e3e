package org.fieldfuse.views.internal;

import java.util.List;
import java.util.function.Function;

import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.MapFigure;
import org.fieldfuse.charts.internal.MapLayer;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.ui.internal.Ui;

/** Maps of several methods side by side. */
public final class MapView extends ResultView {
    public static final String ID = "org.fieldfuse.views.map";

    private Combo layer;
    private MethodPicker methods;
    private Text threshold;
    private Scale slice;

    @Override
    void createControls(Composite strip) {
        layer = Ui.combo(strip, "Show", this::redraw);
        threshold = new Text(strip, SWT.BORDER);
        threshold.setLayoutData(new RowData(70, SWT.DEFAULT));
        threshold.setMessage("0");
        threshold.setToolTipText("The threshold, in the units of the map of the mean");
        threshold.addListener(SWT.Modify, event -> redraw());
        methods = new MethodPicker(strip, 4, this::redraw);
        slice = new Scale(strip, SWT.HORIZONTAL);
        slice.setLayoutData(new RowData(130, SWT.DEFAULT));
        slice.setToolTipText("Time, or the other inputs that the map does not show");
        slice.setPageIncrement(1);
        slice.addListener(SWT.Selection, event -> redraw());
    }

    @Override
    Function<Theme, Figure> refresh(Results results) {
        List<MapLayer> layers = MapLayer.of(results);
        MapLayer chosen = layers.get(Ui.offer(layer, layers.stream().map(MapLayer::title).toList()));
        int slices = MapFigure.slices(results).size();
        slice.setMaximum(Math.max(1, slices - 1));
        Ui.show(slice, slices > 1);
        Ui.show(threshold, chosen == MapLayer.EXCEEDANCE);
        List<String> shown = methods.offer(results.methods());
        int index = slice.getSelection();
        String level = chosen != MapLayer.EXCEEDANCE || threshold.getText().isBlank() ? "0" : threshold.getText();
        return theme -> MapFigure.of(results, new MapFigure.Choice(chosen, shown, index,
                Numbers.parse(level, "The threshold")), theme);
    }
}
