package org.fieldfuse.charts.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.Lattice;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.edit.Slice;

/** Readings as they lie, before anything is made of them. */
public final class ReadingsFigure {
    private static final int MOST_DOTS = 4000;

    private ReadingsFigure() {
    }

    public static Figure of(Dataset data, Theme theme) {
        Slice slice = Slice.of(data);
        List<Axis> axes = data.space().axes();
        int[] near = slice.near(data);
        boolean isGrid = Lattice.of(slice.flatten(data.readings().points()).select(near)).isPresent();
        Readings shown = data.readings().select(isGrid && slice.y() >= 0 ? near
                : Sampling.thin(data.readings().points().indices(), MOST_DOTS, new Random(0)));
        double[] values = Arrays.stream(shown.values()).map(data.scale()::original).toArray();
        String quantity = data.quantity().originalLabel();
        String title = quantity + ": " + Numbers.count(data.readings().size(), "reading");
        if (slice.y() < 0) {
            PointSeries dots = new PointSeries();
            dots.add(quantity, shown.points().axes()[0], values, MethodStyle.BLUE, MethodStyle.dot(2));
            return new Figure(theme, List.of(Panel.ofItems(theme.chart(title, dots.plot(Axes.of(axes.get(0)),
                    Axes.linear(null)), false), (series, item) -> Numbers.brief(values[item]))), null, null);
        }
        MapPanels maps = new MapPanels(theme, axes.get(slice.x()), axes.get(slice.y()), Optional.empty());
        ColourScale scale = ColourScale.over(Palette.FIELD, Arrays.stream(values));
        HeatMap heat = new HeatMap(slice.flatten(shown.points()), values, scale);
        Panel panel = maps.panel(title, heat, heat.extent().union(slice.flatten(data.domain())), List.of());
        if (data.frame().mask().isPresent()) {
            MapPanels.lines(panel.chart().getXYPlot(), data.frame().mask().get().rings().stream().map(Points::new)
                    .toList(),
                    MethodStyle.GREY);
        }
        return new Figure(theme, List.of(panel), maps.bar(null, scale), null);
    }
}
