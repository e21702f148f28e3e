package org.fieldfuse.charts.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.parallel.Workers;
import org.fieldfuse.study.internal.data.Findings;
import org.fieldfuse.study.internal.result.LossAdvice;
import org.fieldfuse.study.internal.result.Playback;
import org.fieldfuse.study.internal.result.Repeats;
import org.fieldfuse.study.internal.result.ReportWriter;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultFolder;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RunInfo;
import org.fieldfuse.study.internal.result.Sweep;
import org.fieldfuse.study.internal.result.TransferColumns;
import org.fieldfuse.study.result.TransferLoss;

/** Writes a run's pictures as PNG files, and one self-contained page with them, the design and the scores. */
public final class Report implements ReportWriter {
    public static final String FILE_NAME = "report.html";
    private static final int DIGITS = 4;
    private static final int LISTED_TRANSFERS = 10;
    private static final List<Metric> METRICS = List.of(Metric.RMSE, Metric.REDUCTION, Metric.LOG_RMSE, Metric.SECONDS,
            Metric.BYTES);
    private static final String LOSS_MAP = "loss-map";
    private static final String LOSS_MATRIX = "loss-matrix";
    private static final String LOSS_BOUNDS = "transfer-loss";
    private static final String VALIDATION = "validation";
    private static final String PROTOCOL = "protocol";

    private record Picture(String name, String caption, Supplier<Figure> figure) {
    }

    /** A part of the page: what stands before its pictures, and then those. */
    private record Section(String title, Consumer<Html> text, List<Picture> pictures) {
    }

    @Override
    public List<String> names() {
        return Stream.concat(Stream.of(FILE_NAME), Stream.of(
                METRICS.stream().map(Report::fileName),
                METRICS.stream().flatMap(metric -> Arrays.stream(Sweep.values()).map(sweep -> fileName(metric, sweep))),
                Arrays.stream(MapLayer.values()).map(Report::mapName),
                Stream.of(LOSS_MAP, LOSS_MATRIX, LOSS_BOUNDS, VALIDATION, PROTOCOL))
                .flatMap(names -> names).map(name -> name + ".png")).toList();
    }

    @Override
    public void write(Results results, Path folder, Workers workers) {
        List<Section> sections = Stream.of(scores(results), maps(results), transfers(results), validation(results),
                protocol(results)).filter(section -> !section.pictures().isEmpty()).toList();
        List<Picture> pictures = sections.stream().flatMap(section -> section.pictures().stream()).toList();
        List<byte[]> images = workers.map(pictures.size(), i -> {
            try {
                return FigureExport.png(pictures.get(i).figure().get());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        String name = results.info().name().isEmpty() ? "Study" : results.info().name();
        Html page = new Html("FieldFuse: " + name);
        page.element("h1", name).element("p", results.info().description()).element("h2", "Design");
        Map<String, String> lines = new LinkedHashMap<>(results.info().design());
        lines.keySet().removeIf(key -> key.startsWith(Findings.KEY));
        lines.replaceAll((key, value) -> key.equals("data") ? value : Numbers.rounded(value, DIGITS));
        page.definitions(lines);
        List<String> findings = results.info().design().entrySet().stream().filter(line -> line.getKey()
                .startsWith(Findings.KEY)).map(Map.Entry::getValue).toList();
        if (!findings.isEmpty()) {
            page.element("h2", "Readings that look wrong").table(new ResultTable<>(List.of(ResultColumn.text("Finding",
                    finding -> finding)), findings));
        }
        page.element("h2", "Methods").definitions(results.methods().stream().map(Method::named).map(Method::name)
                .collect(Collectors.toMap(Method.Name::title, Method.Name::description, (a, b) -> a,
                        LinkedHashMap::new)));
        for (Section section : sections) {
            section.text().accept(page.element("h2", section.title()));
            for (Picture picture : section.pictures()) {
                byte[] image = images.get(pictures.indexOf(picture));
                ResultFolder.KIND.write(folder.resolve(picture.name() + ".png"), path -> Files.write(path, image));
                page.picture(image, picture.caption());
            }
        }
        ResultFolder.KIND.write(folder.resolve(FILE_NAME), path -> Files.writeString(path, page.finish()));
    }

    private static Section scores(Results results) {
        RunInfo info = results.info();
        List<Sweep> sweeps = info.swept().isEmpty() ? Collections.singletonList(null) : info.swept();
        List<Picture> pictures = METRICS.stream()
                .filter(Metric.of(results)::contains).flatMap(metric -> sweeps.stream().map(sweep -> new Picture(
                        sweeps.indexOf(sweep) == 0 ? fileName(metric) : fileName(metric, sweep),
                        metric.title() + ": means over the repeats, with one standard error",
                        () -> ScoreFigure.of(results, metric, sweep, null, Theme.LIGHT)))).toList();
        return new Section("Scores", page -> {
            page.element("p", "At " + Arrays.stream(Sweep.values()).map(sweep -> sweep.describe(info.shown()))
                    .collect(Collectors.joining(", ")) + ". Errors are in the units of "
                    + info.quantity().originalLabel() + ". summary.csv has every setting.");
            page.table(new ResultTable<>(scoreColumns(results), results.shownSummary()));
        }, pictures);
    }

    private static List<ResultColumn<Repeats>> scoreColumns(Results results) {
        List<ResultColumn<Repeats>> columns = new ArrayList<>(List.of(ResultColumn.text("Method",
                each -> Method.titleOf(each.method())),
                ResultColumn.number("Repeats", repeats -> repeats.trials().size())));
        Stream.of(Metric.RMSE, Metric.MAE, Metric.CRPS, Metric.INTERVAL_SCORE, Metric.COVERAGE, Metric.LOG_RMSE,
                Metric.SECONDS, Metric.BYTES).filter(Metric.of(results)::contains).forEach(metric -> {
                    columns.add(ResultColumn.number(metric.title(), each -> metric.average(each, List.of()).mean()));
                    if (metric == Metric.RMSE) {
                        columns.add(ResultColumn.number("Its standard error",
                                each -> metric.average(each, List.of()).standardError()));
                    }
                });
        return columns;
    }

    private static Section maps(Results results) {
        return new Section("Maps", page -> { }, MapLayer.of(results).stream()
                .filter(layer -> layer != MapLayer.EXCEEDANCE).map(layer -> new Picture(mapName(layer),
                        layer.title() + ", in the first repeat", () -> MapFigure.of(results,
                                new MapFigure.Choice(layer, results.methods(), 0, 0), MapLook.PLAIN, Theme.LIGHT)))
                                .toList());
    }

    private static Section transfers(Results results) {
        List<TransferLoss> all = results.transfers();
        return new Section("Transfers", page -> {
            List<TransferLoss> greatest = all.stream().sorted(TransferColumns.LOSS.order().reversed())
                    .limit(LISTED_TRANSFERS).toList();
            page.element("p", "The greatest losses of " + Numbers.count(all.size(), "transfer") + ". "
                    + LossAdvice.explain(greatest.get(0)));
            page.table(new ResultTable<>(TransferColumns.FOR_READING, greatest));
        }, all.isEmpty() ? List.of() : List.of(
                new Picture(LOSS_MAP, "What transfers out of each area lose",
                        () -> LossFigure.MAP.of(results, all, null, Theme.LIGHT)),
                new Picture(LOSS_MATRIX, "The loss between each two areas",
                        () -> LossFigure.MATRIX.of(results, all, null, Theme.LIGHT)),
                new Picture(LOSS_BOUNDS, "The two bounds of each transfer, against its loss",
                        () -> LossFigure.BOUNDS.of(results, all, null, Theme.LIGHT))));
    }

    private static Section validation(Results results) {
        return new Section("Validation", page -> { }, results.snapshot().validation().isEmpty() ? List.of()
                : List.of(new Picture(VALIDATION, "A sample of the predictions that were scored",
                        () -> ValidationFigure.of(results, results.methods(), Theme.LIGHT))));
    }

    private static Section protocol(Results results) {
        String method = Playback.methods(results).get(0);
        Playback playback = new Playback(results, method);
        return new Section("Protocol", page -> { }, Arrays.stream(playback.steps()).max().stream()
                .mapToObj(last -> new Picture(PROTOCOL, "The team of " + Method.titleOf(method) + " at the exchange",
                        () -> ProtocolFigure.of(results, playback, last, Theme.LIGHT))).toList());
    }

    private static String mapName(MapLayer layer) {
        return "map-" + fileName(layer);
    }

    private static String fileName(Metric metric, Sweep sweep) {
        return fileName(metric) + "-" + fileName(sweep);
    }

    private static String fileName(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
