package org.fieldfuse.charts.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.RunJob;
import org.fieldfuse.study.StudyBuilder;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.internal.result.Sweep;
import org.fieldfuse.study.internal.run.Runner;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureTest {
    private static final String HOSTILE = "<script>alert(\"&\")</script>";
    private static Results results;

    @TempDir
    private Path folder;

    @BeforeAll
    static void run() {
        Study study = Example.SIMULATED.create();
        study.setName(HOSTILE);
        study.getDomain().getInputs().get(0).setName(HOSTILE);
        ((SimulatedData) study.getData()).setLattice(Tuple.of(20, 20));
        study.getExperiment().setLengthScales(Tuple.of(5, 10));
        study.getExperiment().setRepeats(3);
        try (Engine engine = new Engine(Backends.JAVA, 2, Progress.SILENT)) {
            results = Runner.run(new LocatedStudy(study, Path.of("")), engine, partial -> { })
                    .results();
        }
    }

    private static Figure map(MapLayer layer, double threshold) {
        return MapFigure.of(results, new MapFigure.Choice(layer, List.of("ass", "ddf"), 0, threshold), MapLook.PLAIN,
                Theme.LIGHT);
    }

    /** The numbers of a figure, as its export has them. */
    private static <T> double[] numbers(ResultTable<T> table, String column) {
        return table.rows().stream().mapToDouble(table.columns().get(table.names().indexOf(column))::numberIn)
                .toArray();
    }

    private static double rmse(Results of, String method) {
        return of.shownSummary().stream().filter(each -> each.method().equals(method)).findFirst().orElseThrow()
                .average(score -> score.accuracy().original().rmse()).mean();
    }

    @Test
    void theReductionIsPairedWithLocalPitc() {
        ResultTable<?> drawn = ScoreFigure.of(results, Metric.REDUCTION, Sweep.LENGTH_SCALE, null, Theme.DARK).data();
        // The rows are ddf and then ass, each at the scales 5 and 10.
        assertEquals(10, numbers(drawn, "length_scale")[3]);
        assertEquals(rmse(results, "local-pitc") - rmse(results, "ass"), numbers(drawn, "mean")[3], 1e-12);
        assertTrue(numbers(drawn, "standard_error")[3] > 0);
    }

    @Test
    void aLogarithmIsShownInTheOriginalUnitsFirst() {
        Random random = new Random(1);
        double[] x = random.doubles(90, 0, 9).toArray();
        LocatedStudy study = StudyBuilder.fromArrays().column("x", x).logarithm(true).column("zinc",
                Arrays.stream(x).map(at -> Math.exp(6 + Math.sin(at) + random.nextGaussian() / 9)).toArray()).build();
        Results logged = RunOutcome.of(new RunJob(study).writeTo(folder).backend(Backends.JAVA).run()).results();
        assertEquals(Metric.RMSE, Metric.of(logged).get(0));
        assertTrue(numbers(ScoreFigure.of(logged, Metric.RMSE, null, null, Theme.LIGHT).data(), "mean")[0] > 10);
        assertTrue(numbers(ScoreFigure.of(logged, Metric.LOG_RMSE, null, null, Theme.LIGHT).data(), "mean")[0] < 0.3);
        ToDoubleBiFunction<MapLayer, Double> first = (layer, threshold) -> numbers(MapFigure.of(logged,
                new MapFigure.Choice(layer, List.of("ass"), 0, threshold), MapLook.PLAIN, Theme.LIGHT).data(),
                layer.name().toLowerCase(Locale.ROOT))[0];
        double median = Math.exp(first.applyAsDouble(MapLayer.LOG_MEAN, 0.0));
        assertEquals(median * Math.exp(Math.pow(first.applyAsDouble(MapLayer.LOG_SD, 0.0), 2) / 2),
                first.applyAsDouble(MapLayer.MEAN, 0.0), 1e-9);
        assertEquals(0.5, first.applyAsDouble(MapLayer.EXCEEDANCE, median), 1e-9);
        assertEquals(1, first.applyAsDouble(MapLayer.EXCEEDANCE, 0.0));
        assertTrue(assertDoesNotThrow(() -> Files.readString(folder.resolve(Report.FILE_NAME)))
                .contains(">" + Numbers.brief(rmse(logged, "ass")) + "<"));
    }

    @Test
    void thePointerReadsTheValueThatIsDrawnUnderIt() {
        Figure figure = MapFigure.of(results, new MapFigure.Choice(MapLayer.MEAN, List.of("ass"), 0, 0), MapLook.PLAIN,
                Theme.LIGHT);
        FigureExport.Pixels pixels = FigureExport.pixels(figure, 600, 500, 1);
        double value = Double.parseDouble(figure.describe(200, 150).orElseThrow().lines().findFirst().orElseThrow()
                .replace("GP-DDF-ASS: ", ""));
        double exact = Arrays.stream(numbers(figure.data(), "mean")).filter(v -> Numbers.round(v, 4) == value)
                .findFirst().orElseThrow();
        assertEquals(ColourScale.over(Palette.FIELD, Arrays.stream(numbers(figure.data(), "mean"))).rgb(exact),
                pixels.rgb()[150 * 600 + 200] & 0xffffff);
        Optional<String> corner = figure.describe(120, 100);
        figure.zoom(300, 250, 0.3);
        assertNotEquals(corner, figure.describe(120, 100));
        figure.resetZoom();
        assertEquals(corner, figure.describe(120, 100));
    }

    @Test
    void exceedanceIsAHalfWhereTheMeanIsTheThreshold() {
        double mean = numbers(map(MapLayer.MEAN, 0).data(), "mean")[7];
        assertEquals(0.5, numbers(map(MapLayer.EXCEEDANCE, mean).data(), "exceedance")[7], 1e-12);
        assertTrue(numbers(map(MapLayer.EXCEEDANCE, mean - 1).data(), "exceedance")[7] > 0.9);
    }

    @Test
    void namesStayTextInSvg() throws Exception {
        FigureExport.export(map(MapLayer.ERROR, 0), folder.resolve("map.svg"));
        org.w3c.dom.Document svg = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder()
                .parse(folder.resolve("map.svg").toFile());
        assertEquals(0, svg.getElementsByTagName("script").getLength());
        assertEquals(2, svg.getElementsByTagName("image").getLength());
        assertTrue(svg.getDocumentElement().getTextContent().contains(HOSTILE));
    }

    @Test
    void theReportStandsAloneAndHasTheScores() throws IOException {
        try (Engine engine = new Engine(Backends.JAVA, 2, Progress.SILENT)) {
            new Report().write(results, folder, engine.workers());
        }
        String page = Files.readString(folder.resolve(Report.FILE_NAME));
        assertFalse(page.contains("<script") || Pattern.compile("(src|href)=\"(?!data:)").matcher(page).find());
        assertTrue(page.contains("&lt;script&gt;") && page.contains("squared-exponential(variance=1,scale=10:10)"));
        assertTrue(page.contains(">" + Numbers.brief(rmse(results, "ddf"))
                + "<"));
        for (String name : List.of("rmse", "reduction", "map-log-variance", "map-error", "transfer-loss", "loss-map",
                "loss-matrix", "validation",
                "protocol")) {
            assertEquals(2 * FigureExport.WIDTH, ImageIO.read(folder.resolve(name + ".png").toFile()).getWidth());
        }
    }

    @Test
    void aPinnedBarStandsBesideItsCounterpart() {
        double[] positions = numbers(ScoreFigure.of(results, Metric.RMSE, null, results, Theme.LIGHT).data(),
                "position");
        int methods = results.methods().size();
        IntStream.range(0, methods).forEach(i -> assertArrayEquals(new double[] {i + 0.2, i - 0.2},
                new double[] {positions[i], positions[methods + i]}, 1e-12));
    }

    private static int pixel(MapLook look, int x, int y) {
        return FigureExport.pixels(MapFigure.of(results, new MapFigure.Choice(MapLayer.MEAN, List.of("ass"), 0, 0),
                look,
                Theme.LIGHT), 600, 500, 1).rgb()[y * 600 + x] & 0xffffff;
    }

    @Test
    void theRampItsRangeTheFadingAndThePictureShow() {
        // Every value is above this range, and so black.
        BiFunction<Set<MapLook.Extra>, Optional<Underlay>, MapLook> look = (extras, picture) -> new MapLook(
                Palette.GREYS, -100, -99, extras, Points.lattice(new double[][] {{8, 9, 10}, {8, 9, 10}}), List.of(),
                picture);
        assertEquals(0x101010, pixel(look.apply(Set.of(), Optional.empty()), 400, 100));
        assertTrue(pixel(look.apply(Set.of(MapLook.Extra.FADE), Optional.empty()), 400, 100) > 0xd0d0d0);
        assertEquals(0x101010, pixel(look.apply(Set.of(MapLook.Extra.FADE), Optional.empty()), 150, 375));
        MapLook overRedAndBlue = look.apply(Set.of(), Optional.of(new Underlay(1, 4,
                new int[] {0xffff0000, 0xffff0000, 0xff0000ff, 0xff0000ff}, new Box(new double[2], new double[] {50,
                50}))));
        assertTrue(pixel(overRedAndBlue, 400, 100) >> 16 > 0x50 && (pixel(overRedAndBlue, 400, 400) & 255) > 0x50);
    }

    @Test
    void aWorldMapHasLandAndStaysBetweenThePoles() {
        MapPanels maps = new MapPanels(Theme.LIGHT, new Axis("lon", Axis.Kind.LONGITUDE),
                new Axis("lat", Axis.Kind.LATITUDE), Optional.empty());
        Box world = new Box(new double[] {0, -95}, new double[] {360, 95});
        Figure figure = new Figure(Theme.LIGHT, List.of(maps.panel(null, maps.plot(world), world,
                (x, y, width, height) -> Math.round(x / 4) * 4 + " " + Math.round(y / 4) * 4)), null, null);
        int[] pixels = FigureExport.pixels(figure, 600, 400, 1).rgb();
        Map<String, Integer> colours = new HashMap<>();
        IntStream.range(0, pixels.length).forEach(i -> figure.describe(i % 600, i / 600)
                .ifPresent(place -> colours.put(place, pixels[i] & 0xffffff)));
        assertEquals(0xffffff, colours.get("220 -40"), "the Pacific");
        assertNotEquals(0xffffff, colours.get("304 -12"), "Brazil");
        figure.pan(300, 200, 0, 100);
        assertTrue(IntStream.range(0, 400).mapToObj(y -> figure.describe(300, y)).flatMap(Optional::stream)
                .allMatch(place -> Math.abs(Integer.parseInt(place.split(" ")[1])) <= 92));
    }

    @Test
    void noTwoMethodsLookAlike() {
        assertEquals(Method.ALL.size(), Method.ALL.stream().map(method -> MethodStyle.of(method.id()))
                .map(style -> List.of(style.colour(), style.dashed())).distinct().count());
    }
}
