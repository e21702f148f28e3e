package org.fieldfuse.spark.internal;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.cli.internal.ClusterPredictCommand;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.DataFolder;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.GuessedInputs;
import org.fieldfuse.study.internal.design.Design;
import org.fieldfuse.study.internal.design.DesignText;
import org.fieldfuse.study.internal.design.RangeWarning;
import org.fieldfuse.study.internal.design.SampledSurvey;
import org.fieldfuse.study.internal.map.TargetPieces;
import org.fieldfuse.study.result.Accuracy;

/** What {@link PredictJob} does, with no process holding all readings, targets or summaries. It runs on the driver. */
final class SparkPredictJob {
    private static final int SAMPLED_PREDICTIONS = 20_000;

    private final ClusterPredictCommand.Order order;
    private final LocatedStudy located;
    private final Study study;
    private final int sampleSize;
    private final Engine engine;
    private final Progress progress;
    private final Method method;
    private final MapOutput output;

    /** What was learned or chosen, and the number of readings in each area. */
    private record Choices(Design design, GaussianProcess gp, Calibration calibration, LocatedStudy fixed,
            long[] counts) {
    }

    /** Checks all that can be checked before Spark starts. */
    SparkPredictJob(ClusterPredictCommand.Order order, int sampleSize, Engine engine) {
        this.order = order;
        this.sampleSize = sampleSize;
        this.engine = engine;
        progress = engine.progress();
        located = MissionKey.without(order.study());
        study = located.study();
        if (study.getData() instanceof FileData data) {
            ECollections.setEList(data.getPaths(), data.getPaths().stream().flatMap(path -> Files.isDirectory(
                    located.resolve(path)) ? DataFolder.files(located.resolve(path)).stream().map(located::relative)
                    : Stream.of(path)).toList());
        }
        GuessedInputs.fitToDesign(located, progress::warn);
        order.request().fit(located, progress::warn);
        order.request().check(study, order.guard());
        method = SampledSurvey.prepare(study, engine);
        Unsupported.poolPlainAgents(study, progress);
        Unsupported.refuse(study, method);
        output = MapOutput.of(order, order.guard().keeping(located.files()).keeping(order.request().targetFiles()));
    }

    Accuracy run(Cluster cluster) {
        ClusterReadings readings = new ClusterReadings(cluster, located, engine);
        progress.note("readings: " + readings.size());
        TargetPieces wanted = order.request().inPieces(study, readings.outline(), engine);
        MapData blank = wanted.blank(located, readings.outline(), engine);
        ClusterTargets targets = new ClusterTargets(cluster, wanted, located, readings, progress);
        output.check(blank, targets, progress);

        Dataset sample = readings.consistent(readings.at(Sampling.few(readings.size(), sampleSize,
                Sampling.stream(study.getExperiment().getSeed(), "sample", 0))));
        boolean isWhole = readings.size() <= sampleSize;
        if (!isWhole) {
            progress.note("sample: " + sampleSize );
        }
        Choices chosen = choose(readings, sample, isWhole);
        Tiling tiling = new Tiling(chosen.design(), chosen.counts(), sample.readings().points(), targets.size());
        ClusterFusion fusion = new ClusterFusion(cluster, readings, chosen.fixed(), tiling);

        progress.stage("Placing the support sets");
        List<Points> supports = !isWhole ? fusion.placeSupports() : Layout.of(chosen.fixed(), sample, tiling, engine)
                .place(IntStream.range(0, chosen.counts().length).toArray(), sample.readings().points());
        Tolerance tolerance = chosen.design().tolerance(chosen.gp(), supports);
        describe(new DesignText(sample, chosen.design(), chosen.gp()).withLayout(List.of(method), tolerance),
                chosen.calibration(), tiling);

        progress.stage("Summarising, and predicting " + Numbers.count(targets.size(), "target"));
        JavaRDD<MapPiece> pieces = targets.join(fusion.predict(targets.places(), method, supports, tolerance,
                chosen.calibration().followsRoughness()), new MapPiece.Finish(fusion.layout(), chosen.calibration(),
                        wanted.layers(), readings.typicalNoise(), readings.doubts(),
                        1 + SAMPLED_PREDICTIONS / targets.count()))
                .persist(StorageLevel.DISK_ONLY());
        MapPiece.Digest digest = pieces.map(MapPiece::digest).collect().stream().reduce(MapPiece.Digest::plus)
                .orElseThrow();
        RangeWarning.of(study, sample, digest.sample()).ifPresent(progress::warn);
        progress.note("jitter: " + Numbers.brief(digest.jitter()));

        progress.stage("Writing the map");
        output.write(blank, pieces);
        progress.note("Wrote " + Numbers.count(targets.size(), "target") + " to "
                + Objects.toString(order.output(), "standard output"));
        return digest.accuracy(sample.quantity().scale().isLog());
    }

    private Choices choose(ClusterReadings readings, Dataset sample, boolean isWhole) {
        long seed = study.getExperiment().getSeed();
        SampledSurvey survey = new SampledSurvey(located, sample, engine);
        Sample dense = isWhole || !survey.learns() ? sample.sample(seed) : Patches.gather(readings, sample, seed);
        Design design = survey.design(dense, readings.size(),
                grid -> (double) Arrays.stream(readings.count(grid)).max().orElseThrow() / readings.size());
        GaussianProcess gp = design.prior(engine, sample.space(), sample.readings(),
                design.partition().members(sample.readings().points()));
        Calibration calibration = survey.calibrate(design, method, dense,
                design.fit().prior(engine, sample.space(), sample.readings()));
        progress.stage("Counting the readings of each area");
        return new Choices(design, gp, calibration, survey.fixed(design, gp), readings.count(design.partition()));
    }

    private void describe(Map<String, String> design, Calibration calibration, Tiling tiling) {
        design.forEach((key, value) -> progress.note(key + ": " + value));
        progress.note("method: " + method.id() + ", on " + engine.backend().name() + ", in "
                + Numbers.count(tiling.tiles(), "tile"));
        if (calibration != Calibration.NONE) {
            progress.note("calibrate: " + calibration.describe());
        }
    }
}
