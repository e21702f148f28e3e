package org.fieldfuse.charts.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.AtomicFile;
import org.fieldfuse.solver.internal.parallel.Workers;
import org.fieldfuse.study.internal.result.LossAdvice;
import org.fieldfuse.study.internal.result.Playback;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Sheet;

/** Writes a run's pictures as PNG files, and one self-contained page with them, the design and the scores. */
public final class Report {
    public static final String FILE_NAME = "report.html";

    private final Results results;
    private final List<Picture> pictures = new ArrayList<>();

    private record Picture(String section, String name, String caption, Supplier<Figure> figure) {
    }

    private Report(Results results) {
        this.results = results;
        scores();
        maps();
        if (results.get(Sheet.TRANSFERS).size() > 0) {
            pictures.add(new Picture("Transfers", "transfer-loss", "The loss of each transfer, and its two bounds",
                    () -> LossFigure.of(results.get(Sheet.TRANSFERS), -1, Theme.LIGHT)));
        }
        if (results.get(Sheet.VALIDATION).size() > 0) {
            pictures.add(new Picture("Validation", "validation", "A sample of the predictions that were scored",
                    () -> ValidationFigure.of(results, results.methods(), Theme.LIGHT)));
        }
        String method = Playback.methods(results).get(0);
        Playback playback = new Playback(results, method);
        Arrays.stream(playback.steps()).max().ifPresent(last -> pictures.add(new Picture("Protocol", "protocol",
                "The team of " + method + " at the exchange",
                () -> ProtocolFigure.of(results, playback, last, Theme.LIGHT))));
    }

    public static void write(Results results, Path folder, Workers workers) {
        Report report = new Report(results);
        List<byte[]> images = workers.map(report.pictures.size(), i -> {
            try {
                return FigureExport.png(report.pictures.get(i).figure().get());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        for (int i = 0; i < images.size(); i++) {
            byte[] image = images.get(i);
            AtomicFile.write(folder.resolve(report.pictures.get(i).name() + ".png"), path -> Files.write(path, image));
        }
        AtomicFile.write(folder.resolve(FILE_NAME), path -> Files.writeString(path, report.page(images)));
    }

    private void scores() {
        List<String> sweeps = results.swept().isEmpty() ? Collections.singletonList(null) : results.swept();
        for (Metric metric : List.of(Metric.RMSE, Metric.REDUCTION, Metric.SECONDS, Metric.BYTES)) {
            for (String sweep : Metric.of(results).contains(metric) ? sweeps : List.<String>of()) {
                pictures.add(new Picture("Scores", metric.name().toLowerCase(Locale.ROOT)
                        + (sweep == null || sweeps.indexOf(sweep) == 0 ? "" : "-" + sweep.replace('_', '-')),
                        metric.title() + ": means over the repeats, with one standard error",
                        () -> ScoreFigure.of(results, metric, sweep, null, Theme.LIGHT)));
            }
        }
    }

    private void maps() {
        for (MapLayer layer : MapLayer.values()) {
            if (layer != MapLayer.EXCEEDANCE && (!layer.needsTruth() || MapFigure.hasTruth(results))) {
                pictures.add(new Picture("Maps", "map-" + layer.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                        layer.title() + ", in the first repeat", () -> MapFigure.of(results,
                                new MapFigure.Choice(layer, results.methods(), 0, 0), Theme.LIGHT)));
            }
        }
    }

    private String page(List<byte[]> images) {
        String name = results.about("study").isEmpty() ? "Study" : results.about("study");
        Html page = new Html("FieldFuse: " + name);
        page.element("h1", name).element("p", results.about("description")).element("h2", "Design");
        page.table(results.get(Sheet.ABOUT)
                .where(row -> !((String) row.get(0)).matches("shown\\..*|study|description")),
                List.of("key", "value"), false);
        String section = "";
        for (int i = 0; i < images.size(); i++) {
            Picture picture = pictures.get(i);
            if (!picture.section().equals(section)) {
                section = picture.section();
                tables(page.element("h2", section), section);
            }
            page.picture(images.get(i), picture.caption());
        }
        return page.finish();
    }

    private void tables(Html page, String section) {
        String setting = Sheet.SWEEPS.stream().map(column -> ScoreFigure.title(column).toLowerCase(Locale.ROOT) + " "
                + Numbers.brief(results.shown().get(column))).collect(Collectors.joining(", "));
        if (section.equals("Scores")) {
            page.element("p", "At " + setting + ". summary.csv has every setting.");
            page.table(results.summary().where(results.shown()), List.of("method", "repeats", "rmse", "rmse_se", "mae",
                    "crps", "interval_score", "coverage", "seconds", "bytes_sent"), true);
        } else if (section.equals("Transfers")) {
            ResultTable all = results.get(Sheet.TRANSFERS).sorted("loss", false);
            page.element("p", "The greatest losses of " + Numbers.count(all.size(), "transfer") + ". "
                    + LossAdvice.explain(all, 0));
            page.table(new ResultTable(all.columns(), all.rows().stream().limit(10).toList()),
                    List.of("method", "repeat",
                    "step", "agent", "from_area", "to_area", "loss", "residual_bound", "theorem1_bound"), true);
        }
    }
}
