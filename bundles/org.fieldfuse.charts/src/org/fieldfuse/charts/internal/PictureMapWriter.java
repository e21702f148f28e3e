package org.fieldfuse.charts.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.io.internal.write.SignedWriter;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.internal.map.MapFrame;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.data.xy.YIntervalSeries;

/** A prediction as a picture of its mean and its standard deviation, at the first value of any further input. */
public final class PictureMapWriter implements SignedWriter {
    private static final String MARK = "FieldFuse map";
    /** The signature and the header chunk, which must come first. */
    private static final int PNG_START = 33;
    private static final Map<String, String> TITLES = Map.of("mean", "Mean", "sd", "Standard deviation", "sd_field",
            "Standard deviation of the field", "median", "Median",
            "log_mean", "Mean of the logarithm", "log_sd", "Standard deviation of the logarithm");

    @Override
    public String name() {
        return "Picture";
    }

    @Override
    public List<String> extensions() {
        return List.of(".png", ".svg");
    }

    @Override
    public void check(FieldMap targets) {
        if (targets.inputs().size() == 1 && !MapData.of(targets).bands(0).isEmpty()) {
            throw new InputException("A picture over one input is of the mean and its interval. Leave out the layers.");
        }
    }

    /** A text chunk of a PNG, or a comment of an SVG. */
    @Override
    public String signature(List<String> chosen) {
        return "\\A\\x89PNG.{33}tEXtSoftware\\x00" + MARK + "|\\A<\\?xml version=\"1.0\"\\?>\\s+<!--" + MARK;
    }

    @Override
    public void write(FieldMap predicted, String extension, Path file) throws IOException {
        MapData map = MapData.of(predicted);
        Figure figure = figure(map);
        Files.write(file, extension.endsWith(".png") ? signedPng(FigureExport.png(figure))
                : new String(FigureExport.svg(figure), StandardCharsets.UTF_8)
                        .replaceFirst("<svg", "<!--" + MARK + "-->\n<svg").getBytes(StandardCharsets.UTF_8));
    }

    /** A chunk is the length of its data, its type, the data, and the CRC of the last two. */
    private static byte[] signedPng(byte[] png) {
        byte[] chunk = ("tEXtSoftware\0" + MARK).getBytes(StandardCharsets.ISO_8859_1);
        CRC32 crc = new CRC32();
        crc.update(chunk);
        return ByteBuffer.allocate(png.length + chunk.length + 2 * Integer.BYTES).put(png, 0, PNG_START)
                .putInt(chunk.length - "tEXt".length()).put(chunk).putInt((int) crc.getValue())
                .put(png, PNG_START, png.length - PNG_START).array();
    }

    private static Figure figure(MapData map) {
        int[] inputs = map.space().shownInputs();
        String quantity = new Quantity(map.valueName(), map.unit(), ValueScale.PLAIN).label();
        Points targets = map.targets();
        if (inputs[1] < 0) {
            return new Figure(Theme.LIGHT, List.of(curve(map, quantity)), null, null);
        }
        MapFrame frame = new MapFrame(map.space(), inputs[0], inputs[1], null, null, List.of());
        String slice = frame.label(targets.point(0));
        int[] rows = IntStream.range(0, targets.size()).filter(i -> slice.isEmpty()
                || frame.label(targets.point(i)).equals(slice)).toArray();
        Points places = new Points(new double[][] {targets.axes()[inputs[0]], targets.axes()[inputs[1]]}).select(rows);
        MapPanels maps = new MapPanels(Theme.LIGHT, map.space().axes().get(inputs[0]), map.space().axes()
                .get(inputs[1]), map.style().picture().get());
        List<Panel> panels = new ArrayList<>();
        for (String layer : map.bands(2)) {
            double[] values = Vectors.select(map.layers().get(layer), rows);
            ColourScale scale = ColourScale.over(layer.contains("sd") ? Palette.UNCERTAINTY : Palette.FIELD,
                    Arrays.stream(values));
            HeatMap heat = new HeatMap(places, values, scale);
            Panel panel = maps.panel(title(layer) + (slice.isEmpty() ? "" : ", " + slice), heat, heat.extent(),
                    List.of());
            for (Points doubted : map.style().doubted()) {
                panel.chart().getXYPlot().addAnnotation(new DoubtLayer(new Points(new double[][] {
                    doubted.axes()[inputs[0]], doubted.axes()[inputs[1]]})));
                panel.chart().setTitle(title(layer) + (slice.isEmpty() ? "" : ", " + slice)
                        + " (rings: doubted readings)");
            }
            PaintScaleLegend bar = maps.bar(layer.startsWith(MapData.EXCEED) ? "probability"
                    : layer.startsWith("log_") ? "ln " + quantity : quantity, scale);
            bar.setMargin(0, 10, 36, 0);
            panel.chart().addSubtitle(bar);
            panels.add(panel);
        }
        return new Figure(Theme.LIGHT, panels, null, null);
    }

    private static String title(String layer) {
        if (layer.startsWith(MapData.EXCEED)) {
            return "Chance above " + layer.substring(MapData.EXCEED.length());
        }
        return TITLES.containsKey(layer) ? TITLES.get(layer)
                : new BigDecimal("0." + layer.substring(1)).movePointRight(2).toPlainString() + "% quantile";
    }

    private static Panel curve(MapData map, String quantity) {
        YIntervalSeries series = new YIntervalSeries("mean, and 95% of new readings");
        Map<String, double[]> layers = map.layers();
        for (int i = 0; i < map.targets().size(); i++) {
            double mean = layers.get("mean")[i];
            double half = Scores.Z95 * layers.get("sd")[i];
            series.add(map.targets().get(i, 0), mean, layers.containsKey("q025") ? layers.get("q025")[i] : mean - half,
                    layers.containsKey("q975") ? layers.get("q975")[i] : mean + half);
        }
        LineSeries lines = new LineSeries();
        lines.add(series, new MethodStyle(MethodStyle.BLUE, false, 0), false);
        return new Panel(Theme.LIGHT.chart(null, lines.plot(Axes.of(map.space().axes().get(0)), Axes.linear(quantity)),
                true), Double.NaN, null);
    }
}
