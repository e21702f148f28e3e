package org.fieldfuse.charts.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Sheet;

/** Maps of several methods side by side, on one colour scale (the paper's Figure 1a to d). */
public final class MapFigure {
    private MapFigure() {
    }

    /**
     * What to draw.
     *
     * @param slice an index into the slices of {@link Sheet#MAP}
     * @param threshold for {@link MapLayer#EXCEEDANCE}
     */
    public record Choice(MapLayer layer, List<String> methods, int slice, double threshold) {
    }

    public static Figure of(Results results, Choice choice, Theme theme) {
        MapLayer layer = choice.layer();
        List<String> methods = layer == MapLayer.TRUTH ? choice.methods().stream().limit(1).toList() : choice.methods();
        ResultTable chosen = results.get(Sheet.MAP).where(row -> methods.contains(row.get(0)));
        List<String> slices = chosen.texts("slice");
        String slice = slices.isEmpty() ? "" : slices.get(Math.min(choice.slice(), slices.size() - 1));
        ResultTable shown = chosen.where("slice", slice);
        // The scale spans every slice, so that a colour means the same at any time.
        ColourScale scale = layer == MapLayer.EXCEEDANCE ? new ColourScale(layer.palette(), 0, 1)
                : ColourScale.over(layer.palette(), Arrays.stream(layer.values(chosen, choice.threshold())));
        MapPanels maps = MapPanels.of(results, theme);
        List<Box> areas = MapPanels.areas(results.get(Sheet.AREAS));
        List<Panel> panels = new ArrayList<>();
        for (String method : shown.texts("method")) {
            ResultTable rows = shown.where("method", method);
            HeatMap heat = new HeatMap(new Points(new double[][] {rows.numbers("x"), rows.numbers("y")}),
                    layer.values(rows, choice.threshold()), scale);
            String title = (layer == MapLayer.TRUTH ? "truth" : method) + (slice.isEmpty() ? "" : ", " + slice);
            panels.add(maps.panel(title, heat, heat.extent(), areas));
        }
        return new Figure(theme, panels, maps.bar(layer.label(results.about("value"), choice.threshold()), scale),
                () -> table(shown, layer, choice.threshold()));
    }

    /** Whether the truth is known anywhere on the maps. */
    public static boolean hasTruth(Results results) {
        return Arrays.stream(results.get(Sheet.MAP).numbers("truth")).anyMatch(Double::isFinite);
    }

    private static ResultTable table(ResultTable shown, MapLayer layer, double threshold) {
        double[] values = layer.values(shown, threshold);
        return new ResultTable(List.of("method", "slice", "x", "y", layer.name().toLowerCase(Locale.ROOT)),
                IntStream.range(0, values.length).mapToObj(i -> Stream.concat(shown.rows().get(i).stream().limit(4),
                        Stream.<Object>of(values[i])).toList()).toList());
    }
}
