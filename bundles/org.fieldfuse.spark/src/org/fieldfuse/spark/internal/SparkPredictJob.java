package org.fieldfuse.spark.internal;

import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.cli.internal.ClusterPredictCommand;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.DataFolder;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.GuessedInputs;
import org.fieldfuse.study.internal.design.Design;
import org.fieldfuse.study.internal.design.DesignText;
import org.fieldfuse.study.internal.design.Model;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.design.RangeWarning;
import org.fieldfuse.study.internal.map.TargetPieces;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.result.Accuracy;

/**
 * The stages of {@code PredictJob}, with no process holding all readings, targets or summaries. It runs on the driver,
 * which fits the model and lays out the areas from a sample. The executors read, check, fuse and answer.
 */
final class SparkPredictJob {

    private static final int SAMPLED_PREDICTIONS = 20_000;

    private final ClusterPredictCommand.Order order;
    private final Settings settings;
    private final int sampleSize;
    private final Engine engine;
    private final Progress progress;
    private final MapOutput output;

    /** Checks all that can be checked before Spark starts. */
    SparkPredictJob(ClusterPredictCommand.Order order, int sampleSize, Engine engine) {
        this.order = order;
        this.sampleSize = sampleSize;
        this.engine = engine;
        progress = engine.progress();
        LocatedStudy located = MissionKey.without(order.study());
        FileData data = Studies.files(located.study());
        ECollections.setEList(data.getPaths(), data.getPaths().stream().flatMap(path -> Files.isDirectory(
                located.resolve(path)) ? DataFolder.files(located.resolve(path)).stream().map(located::relative)
                        : Stream.of(path)).toList());
        GuessedInputs.fitToDesign(located, progress::warn);
        order.request().fit(located, progress::warn);
        order.request().check(located.study(), order.guard());
        settings = Settings.of(located, Settings.Purpose.MAP);
        Unsupported.refuse(settings);
        output = MapOutput.of(order, order.guard().keeping(located.files()).keeping(order.request().targetFiles()));
    }

    Accuracy run(Cluster cluster) {
        ClusterReadings readings = new ClusterReadings(cluster, settings, sampleSize, engine);
        progress.note("readings: " + readings.batches().size());
        TargetPieces wanted = order.request().inPieces(settings.study(), readings.outline(), engine);
        MapData blank = wanted.blank(settings.asked(), readings.outline(), engine);
        ClusterTargets targets = new ClusterTargets(cluster, wanted, settings.asked(), readings, progress);
        output.check(blank, targets, progress);
        Pipeline pipeline = new Pipeline(settings, engine).on(readings.sample(), new ClusterCensus(readings, settings));
        JavaRDD<MapPiece> pieces = predict(cluster, readings, pipeline, targets, wanted)
                .persist(StorageLevel.DISK_ONLY());
        MapPiece.Digest digest = pieces.map(MapPiece::digest).collect().stream().reduce(MapPiece.Digest::plus)
                .orElseThrow();
        RangeWarning.of(pipeline, digest.sample()).ifPresent(progress::warn);
        progress.note("jitter: " + Numbers.brief(digest.jitter()));
        progress.stage("Writing the map");
        output.write(blank, pieces);
        readings.sample().findings().account().line().ifPresent(progress::note);
        progress.note("Wrote " + Numbers.count(targets.size(), "target") + " to " + Objects.toString(order.output(),
                "standard output"));
        return digest.accuracy(pipeline.data().scale().isLog());
    }

    private JavaRDD<MapPiece> predict(Cluster cluster, ClusterReadings readings, Pipeline pipeline,
            ClusterTargets targets, TargetPieces wanted) {
        Design design = pipeline.design();
        Dataset sample = pipeline.data();
        Calibration calibration = pipeline.calibration();
        progress.stage("Counting the readings of each area");
        Tiling tiling = new Tiling(design, readings.batches().count(design.partition()), sample.readings().points(),
                targets.size());
        LocatedStudy fixed = pipeline.recorded();
        Choices.forget(fixed.study());
        List<Model> models = !sample.scale().isVector() ? List.of(pipeline.model()) : pipeline.components(sample
                .readings()).stream().map(part -> pipeline.model().withMean(part.prior().trend())).toList();
        List<ClusterFusion> fusions = IntStream.range(0, models.size())
                .mapToObj(c -> new ClusterFusion(cluster, readings, fixed, models.get(c), c, tiling)).toList();
        progress.stage("Placing the support sets");
        List<Points> supports = readings.isWhole() ? pipeline.layout().supports()
                : fusions.get(0).placeSupports().stream().map(pipeline.describer()).toList();
        Tolerance tolerance = design.tolerance(pipeline.prior(), supports);
        new DesignText(pipeline).withLayout(List.of(design.method()), tolerance)
                .forEach((key, value) -> progress.note(key + ": " + value));
        progress.note("method: " + design.method().id() + (sample.hasAgents() ? ", with the agents pooled" : "")
                + ", on " + engine.backend().name() + ", in " + Numbers.count(tiling.tiles(), "tile"));
        progress.stage("Summarising, and predicting " + Numbers.count(targets.size(), "target"));
        return targets.join(fusions.stream().map(fusion -> fusion.predict(targets.places(), design.method(), supports,
                tolerance, calibration.followsRoughness())).reduce(JavaPairRDD::union).orElseThrow(),
                new MapPiece.Finish(fusions.get(0).layout(), calibration, wanted.layers(), readings.typicalNoise(),
                        sample.findings().doubts(), 1 + SAMPLED_PREDICTIONS / targets.count()));
    }
}
