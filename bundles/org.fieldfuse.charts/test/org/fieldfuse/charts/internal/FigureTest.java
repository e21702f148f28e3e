package org.fieldfuse.charts.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.SimulatedData;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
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
            results = Runner.run(new LocatedStudy(study, Path.of(""), BuiltInFamilies.create()), engine, partial -> { })
                    .results();
        }
    }

    private static Figure map(MapLayer layer, double threshold) {
        return MapFigure.of(results, new MapFigure.Choice(layer, List.of("ass", "ddf"), 0, threshold), Theme.LIGHT);
    }

    @Test
    void theReductionIsPairedWithLocalPitc() {
        ResultTable drawn = ScoreFigure.of(results, Metric.REDUCTION, "length_scale", null, Theme.DARK).data()
                .where(Map.of("method", "ass", "length_scale", 10.0));
        ResultTable means = results.summary().where("length_scale", 10.0);
        assertEquals(means.where("method", "local-pitc").number(0, "rmse") - means.where("method", "ass")
                .number(0, "rmse"), drawn.number(0, "mean"), 1e-12);
        assertTrue(drawn.number(0, "standard_error") > 0);
    }

    @Test
    void thePointerReadsTheValueThatIsDrawnUnderIt() {
        Figure figure = MapFigure.of(results, new MapFigure.Choice(MapLayer.MEAN, List.of("ass"), 0, 0), Theme.LIGHT);
        FigureExport.Pixels pixels = FigureExport.pixels(figure, 600, 500, 1);
        double value = Double.parseDouble(figure.describe(200, 150).orElseThrow().lines().findFirst().orElseThrow()
                .replace("ass: ", ""));
        double exact = Arrays.stream(figure.data().numbers("mean")).filter(v -> Numbers.round(v, 4) == value)
                .findFirst().orElseThrow();
        assertEquals(ColourScale.over(Palette.FIELD, Arrays.stream(figure.data().numbers("mean"))).rgb(exact),
                pixels.rgb()[150 * 600 + 200] & 0xffffff);
        Optional<String> corner = figure.describe(120, 100);
        figure.zoom(300, 250, 0.3);
        assertNotEquals(corner, figure.describe(120, 100));
        figure.resetZoom();
        assertEquals(corner, figure.describe(120, 100));
    }

    @Test
    void exceedanceIsAHalfWhereTheMeanIsTheThreshold() {
        double mean = map(MapLayer.MEAN, 0).data().number(7, "mean");
        assertEquals(0.5, map(MapLayer.EXCEEDANCE, mean).data().number(7, "exceedance"), 1e-12);
        assertTrue(map(MapLayer.EXCEEDANCE, mean - 1).data().number(7, "exceedance") > 0.9);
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
            Report.write(results, folder, engine.workers());
        }
        String page = Files.readString(folder.resolve(Report.FILE_NAME));
        assertFalse(page.contains("<script") || Pattern.compile("(src|href)=\"(?!data:)").matcher(page).find());
        assertTrue(page.contains("&lt;script&gt;") && page.contains("squared-exponential(variance=1,scale=10:10)"));
        assertTrue(page.contains(">" + Numbers.brief(results.summary().where(results.shown()).number(0, "rmse"))
                + "<"));
        for (String name : List.of("rmse", "reduction", "map-log-variance", "map-error", "transfer-loss", "validation",
                "protocol")) {
            assertEquals(2 * FigureExport.WIDTH, ImageIO.read(folder.resolve(name + ".png").toFile()).getWidth());
        }
    }

    @Test
    void noTwoMethodsLookAlike() {
        assertEquals(Method.ALL.size(), Method.ALL.stream().map(method -> MethodStyle.of(method.id()))
                .map(style -> List.of(style.colour(), style.dashed())).distinct().count());
    }
}
