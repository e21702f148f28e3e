import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;

/** Maps made-up fields that have no fault, with the defaults and with the readings as they are, and compares them. */
final class CleanSeeds implements JobListener {
    private static final int WAVES = 300;
    private static final int TARGETS = 400;
    private static final double SIDE = 100;

    private final List<String> warnings = new ArrayList<>();

    private enum Kind {
        SMOOTH, ROUGH, SKEWED, RAIN, FEW, TRACKS, COARSE_TRACKS, REVISITED, UNEVEN, PLUME
    }

    /** The arguments are the first seed and their number. */
    public static void main(String[] arguments) {
        int first = Integer.parseInt(arguments[0]);
        int count = Integer.parseInt(arguments[1]);
        Kind[] kinds = Kind.values();
        double[] sums = new double[kinds.length];
        int[] named = new int[kinds.length];
        for (int seed = first; seed < first + count; seed++) {
            Kind kind = kinds[seed % kinds.length];
            Random random = new Random(seed * 7919L + 1);
            DoubleBinaryOperator field = field(kind, random);
            double[][] rows = readings(kind, field, random);
            double[][] targets = Stream.generate(() -> new double[] {SIDE * random.nextDouble(),
                SIDE * random.nextDouble()}).limit(TARGETS).toArray(double[][]::new);
            CleanSeeds heard = new CleanSeeds();
            double ratio = heard.rmse(rows, targets, field, builder -> builder) / new CleanSeeds().rmse(rows, targets,
                    field, builder -> builder.dropOutliers(false).logarithm(false).limits(Double.NEGATIVE_INFINITY,
                            Double.POSITIVE_INFINITY));
            sums[kind.ordinal()] += ratio;
            named[kind.ordinal()] += heard.warnings.isEmpty() ? 0 : 1;
            for (String warning : heard.warnings) {
                System.err.printf(Locale.ROOT, "Seed %d, %s, %.3f: %s%n", seed, kind, ratio, warning);
            }
        }
        for (Kind kind : kinds) {
            System.out.printf(Locale.ROOT, "Clean seeds, %-14s RMSE times %.4f, readings treated in %d%n", kind,
                    sums[kind.ordinal()] * kinds.length / count, named[kind.ordinal()]);
        }
        System.out.printf(Locale.ROOT, "Clean seeds, %-14s RMSE times %.4f, readings treated in %d%n", "all " + count,
                Arrays.stream(sums).sum() / count, Arrays.stream(named).sum());
    }

    @Override
    public void warn(String message) {
        if (message.matches("(Left out|Doubted|Given less weight): .*")) {
            warnings.add(message);
        }
    }

    private double rmse(double[][] rows, double[][] targets, DoubleBinaryOperator field,
            UnaryOperator<StudyBuilder> options) {
        StudyBuilder builder = StudyBuilder.fromArrays();
        for (int c = 0; c < 3; c++) {
            int column = c;
            builder.column("xyv".substring(c, c + 1), Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
        }
        double[] mean = new PredictJob(options.apply(builder).build()).at(targets).run(this).map().layer("mean");
        return Math.sqrt(IntStream.range(0, TARGETS).mapToDouble(i -> Math.pow(mean[i]
                - field.applyAsDouble(targets[i][0], targets[i][1]), 2)).average().orElseThrow());
    }

    /** A sum of waves with about a Matérn covariance, of smoothness 1/2 if it is rough and 3/2 otherwise. */
    private static DoubleBinaryOperator field(Kind kind, Random random) {
        int degrees = kind == Kind.ROUGH ? 1 : 3;
        double range = 12 + 25 * random.nextDouble();
        double[][] waves = Stream.generate(() -> {
            double scale = range * Math.sqrt(IntStream.range(0, degrees).mapToDouble(i -> Math.pow(random
                    .nextGaussian(), 2)).sum() / degrees);
            return new double[] {random.nextGaussian() / scale, random.nextGaussian() / scale,
                2 * Math.PI * random.nextDouble()};
        }).limit(WAVES).toArray(double[][]::new);
        return (x, y) -> {
            double z = Math.sqrt(2.0 / WAVES) * Arrays.stream(waves).mapToDouble(w -> Math.cos(w[0] * x + w[1] * y
                    + w[2])).sum();
            return switch (kind) {
                case SKEWED -> 20 * Math.exp(z);
                case RAIN -> Math.max(0, 6 * z);
                case UNEVEN -> 15 + z * (0.3 + 4 * Math.pow(x / SIDE, 3));
                case PLUME -> 15 + z + 25 * Math.exp(-(Math.pow(x - 40, 2) + Math.pow(y - 55, 2)) / 80);
                default -> 15 + 2 * z;
            };
        };
    }

    private static double[][] readings(Kind kind, DoubleBinaryOperator field, Random random) {
        int size = kind == Kind.FEW ? 8 + random.nextInt(25) : 200 + random.nextInt(400);
        double noise = 0.05 + 0.3 * random.nextDouble();
        double[][] sites = Stream.generate(() -> new double[] {SIDE * random.nextDouble(), SIDE * random.nextDouble()})
                .limit(kind == Kind.REVISITED ? size / 3 : size).toArray(double[][]::new);
        return IntStream.range(0, size).mapToObj(i -> {
            boolean isTrack = kind == Kind.TRACKS || kind == Kind.COARSE_TRACKS;
            double x = isTrack ? 2 * (i / 50 % 2 == 0 ? i % 50 : 49 - i % 50) + 1 : sites[i % sites.length][0];
            double y = isTrack ? (i / 50 + 0.5) * SIDE * 50 / size + 0.2 * random.nextGaussian()
                    : sites[i % sites.length][1];
            double truth = field.applyAsDouble(x, y);
            double error = noise * random.nextGaussian();
            double value = kind == Kind.SKEWED || kind == Kind.RAIN ? truth * Math.exp(error) : truth + error;
            double steps = kind == Kind.COARSE_TRACKS ? 1 : 100;
            return new double[] {x, y, Math.rint(steps * value) / steps};
        }).toArray(double[][]::new);
    }
}
