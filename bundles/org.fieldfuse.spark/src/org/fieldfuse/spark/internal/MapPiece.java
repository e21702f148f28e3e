package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Blend;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.screening.Doubt;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.map.Layers;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Accuracy;
import org.fieldfuse.study.result.Metrics;

/**
 * A piece of the finished map.
 *
 * @param layers by name, in the original units
 */
record MapPiece(Points written, Map<String, double[]> layers, Digest digest) implements Serializable {
    private static final int METRICS = 5;

    /**
     * What the driver learns of some pieces.
     *
     * @param sums over the scored targets, of each metric and then of each for the logarithm, with the RMSE squared
     * @param sample of the predictions, to see whether they keep the readings' range
     * @param jitter the largest that the executors had needed
     */
    record Digest(long scored, double[] sums, PredictedValues sample, double jitter) implements Serializable {
        static Digest of(Accuracy accuracy, PredictedValues sample, double jitter) {
            return new Digest(accuracy.count(), Stream.of(accuracy.original(), accuracy.modelled())
                    .flatMapToDouble(m -> DoubleStream.of(m.rmse() * m.rmse(), m.mae(), m.crps(), m.intervalScore(),
                            m.coverage())).map(mean -> accuracy.count() == 0 ? 0 : accuracy.count() * mean).toArray(),
                    sample, jitter);
        }

        Digest plus(Digest other) {
            return new Digest(scored + other.scored, Vectors.plus(sums, other.sums),
                    PredictedValues.join(List.of(sample, other.sample)), Math.max(jitter, other.jitter));
        }

        Accuracy accuracy(boolean isLog) {
            return new Accuracy(scored, metrics(0), Optional.of(metrics(METRICS)).filter(logarithm -> isLog));
        }

        private Metrics metrics(int from) {
            return new Metrics(Math.sqrt(sums[from] / scored), sums[from + 1] / scored, sums[from + 2] / scored,
                    sums[from + 3] / scored, sums[from + 4] / scored);
        }
    }

    /** Blends, calibrates and scores the answers for a piece of targets, so many of which go into the sample. */
    record Finish(PerProcess<ExecutorModel> layouts, Calibration calibration, Layers wanted, double typicalNoise,
            List<Doubt> doubts, int sampled) implements Serializable {
        MapPiece of(ClusterTargets.Piece piece, Iterator<Tile.Answer> received) {
            ExecutorModel layout = layouts.get();
            List<Tile.Answer> answers = new ArrayList<>();
            received.forEachRemaining(answers::add);
            answers.sort(Comparator.comparingInt(Tile.Answer::tile));
            Readings targets = piece.readings();
            ValueScale scale = layout.frame().scale();
            int[] complete = targets.points().complete();
            PredictedValues predicted = PredictedValues.compose(answers.stream().collect(Collectors.groupingBy(
                    Tile.Answer::component, TreeMap::new, Collectors.toList())).values().stream()
                    .map(own -> component(layout, targets, own)).toList(), scale).select(complete)
                    .spread(complete, targets.size()).doubting(doubts, layout.gp(), targets.points());
            MapData map = wanted.fill(new MapData(layout.frame().space(), piece.written(), Map.of(), "", "", null),
                    predicted, scale);
            return new MapPiece(piece.written(), map.layers(), Digest.of(predicted.accuracy(targets.values(), scale),
                    predicted.select(Sampling.scattered(targets.size(), sampled)), layout.gp().engine().jitter()));
        }

        private PredictedValues component(ExecutorModel layout, Readings targets, List<Tile.Answer> answers) {
            List<Blend.Share> shares = answers.stream().map(Tile.Answer::share).toList();
            Prediction field = layout.blend().combine(targets.size(), shares,
                    answers.stream().map(Tile.Answer::field).toList());
            return PredictedValues.of(field, layout.gp().noise(), targets, typicalNoise).calibrated(calibration,
                    () -> layout.blend().combine(targets.size(), shares, answers.stream()
                            .map(each -> new Prediction(each.roughness(), each.field().variance())).toList()).mean());
        }
    }
}
