package org.fieldfuse.charts.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.edit.Tracks;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.study.internal.map.Remoteness;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Snapshot.MapCell;
import org.fieldfuse.study.internal.result.SnapshotFiles;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;

/** The map of a method, or those of several side by side on one colour scale (the paper's Figure 1a to d). */
public final class MapFigure {
    private static final List<Color> TRACKS = List.of(MethodStyle.VERMILION, Color.WHITE, MethodStyle.PURPLE,
            Color.BLACK,
            MethodStyle.ORANGE);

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

    public static Figure of(Results results, Choice choice, MapLook look, Theme theme) {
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
        ColourScale scale = look.adjust(layer == MapLayer.EXCEEDANCE ? new ColourScale(layer.palette(), 0, 1)
                : ColourScale.over(layer.palette(), chosen.stream().mapToDouble(value)));
        MapPanels maps = MapPanels.of(results, theme).over(look.picture());
        List<Panel> panels = new ArrayList<>();
        shown.stream().collect(Collectors.groupingBy(MapCell::method, LinkedHashMap::new, Collectors.toList()))
                .forEach((method, cells) -> {
                    HeatMap heat = new HeatMap(new Points(new double[][] {
                        cells.stream().mapToDouble(MapCell::x).toArray(),
                        cells.stream().mapToDouble(MapCell::y).toArray()}),
                            cells.stream().mapToDouble(value).toArray(), scale);
                    String title = (layer == MapLayer.TRUTH ? "Truth" : Method.titleOf(method)) + (slice.isEmpty() ? ""
                            : ", " + slice);
                    panels.add(panel(maps, title, heat, look, results));
                });
        return new Figure(theme, panels, maps.bar(layer.label(quantity, choice.threshold()), scale),
                () -> new ResultTable<>(Stream.concat(SnapshotFiles.places().stream(),
                        Stream.of(ResultColumn.number(layer.name().toLowerCase(Locale.ROOT), value))).toList(), shown));
    }

    private static Panel panel(MapPanels maps, String title, HeatMap heat, MapLook look, Results results) {
        Box extent = heat.extent();
        Set<MapLook.Extra> extras = look.extras();
        if (extras.contains(MapLook.Extra.FADE) && look.readings() != null) {
            heat.fade(new Remoteness(look.readings(), extent, MapFrame.stretch(maps.x(), maps.y(), extent)));
        }
        Panel panel = maps.panel(title, heat, extent,
                extras.contains(MapLook.Extra.AREAS) ? MapPanels.areas(results) : List.of());
        XYPlot plot = panel.chart().getXYPlot();
        if (maps.isGlobe() && extras.contains(MapLook.Extra.HIDE_LAND)) {
            plot.getRenderer().addAnnotation(new LandLayer(LandLayer.Part.LAND, maps.theme().land()), Layer.BACKGROUND);
        }
        if (maps.isGlobe() && extras.contains(MapLook.Extra.HIDE_SEA)) {
            plot.getRenderer().addAnnotation(new LandLayer(LandLayer.Part.SEA, maps.theme().background()),
                    Layer.BACKGROUND);
        }
        for (int i = 0; i < look.tracks().size() && extras.contains(MapLook.Extra.TRACKS); i++) {
            MapPanels.lines(plot, Tracks.pieces(look.tracks().get(i), maps.x()), TRACKS.get(i % TRACKS.size()));
        }
        if (extras.contains(MapLook.Extra.READINGS) && look.readings() != null) {
            plot.addAnnotation(new ReadingsLayer(look.readings()));
        }
        return panel;
    }

    /** The values of the inputs that are not drawn, for each map that a run has. */
    public static List<String> slices(Results results) {
        return results.snapshot().map().stream().map(MapCell::slice).distinct().toList();
    }
}
