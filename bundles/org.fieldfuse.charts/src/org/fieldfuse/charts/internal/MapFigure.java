package org.fieldfuse.charts.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Snapshot.MapCell;
import org.fieldfuse.study.internal.result.SnapshotFiles;

/** Maps of several methods side by side, on one colour scale (the paper's Figure 1a to d). */
public final class MapFigure {
    private MapFigure() {
    }

    /**
     * What to draw.
     *
     * @param slice an index into {@link #slices}
     * @param threshold for {@link MapLayer#EXCEEDANCE}, in the units of the readings
     */
    public record Choice(MapLayer layer, List<String> methods, int slice, double threshold) {
    }

    public static Figure of(Results results, Choice choice, Theme theme) {
        MapLayer layer = choice.layer();
        Quantity quantity = results.info().quantity();
        ToDoubleFunction<MapCell> value = cell -> layer.value(cell, quantity, choice.threshold());
        List<String> methods = layer == MapLayer.TRUTH ? choice.methods().stream().limit(1).toList() : choice.methods();
        List<MapCell> chosen = results.snapshot().map().stream().filter(cell -> methods.contains(cell.method()))
                .toList();
        List<String> slices = slices(results);
        String slice = slices.isEmpty() ? "" : slices.get(Math.min(choice.slice(), slices.size() - 1));
        List<MapCell> shown = chosen.stream().filter(cell -> cell.slice().equals(slice)).toList();
        // The scale spans every slice, so that a colour means the same at any time.
        ColourScale scale = layer == MapLayer.EXCEEDANCE ? new ColourScale(layer.palette(), 0, 1)
                : ColourScale.over(layer.palette(), chosen.stream().mapToDouble(value));
        MapPanels maps = MapPanels.of(results, theme);
        List<Panel> panels = new ArrayList<>();
        shown.stream().collect(Collectors.groupingBy(MapCell::method, LinkedHashMap::new, Collectors.toList()))
                .forEach((method, cells) -> {
                    HeatMap heat = new HeatMap(new Points(new double[][] {
                        cells.stream().mapToDouble(MapCell::x).toArray(),
                        cells.stream().mapToDouble(MapCell::y).toArray()}),
                            cells.stream().mapToDouble(value).toArray(), scale);
                    String title = (layer == MapLayer.TRUTH ? "truth" : method) + (slice.isEmpty() ? "" : ", " + slice);
                    panels.add(maps.panel(title, heat, heat.extent(), MapPanels.areas(results)));
                });
        return new Figure(theme, panels, maps.bar(layer.label(quantity, choice.threshold()), scale),
                () -> new ResultTable<>(Stream.concat(SnapshotFiles.places().stream(),
                        Stream.of(ResultColumn.number(layer.name().toLowerCase(Locale.ROOT), value))).toList(), shown));
    }

    /** The values of the inputs that are not drawn, for each map that a run has. */
    public static List<String> slices(Results results) {
        return results.snapshot().map().stream().map(MapCell::slice).distinct().toList();
    }
}
