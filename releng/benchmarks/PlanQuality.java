import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.PlanJob;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;
import org.fieldfuse.study.result.PlanResult;

/**
 * Sets planned routes against a lawnmower, by the exact Gaussian process and not by the planner's own estimate. The
 * lawnmower is one unbroken track of the same total length, which may start anywhere, and is the best of several.
 */
final class PlanQuality {
    private static final int SEEDS = 10;
    private static final int AGENTS = 3;
    private static final int GRID = 40;
    /** As multiples of the domain's width: each agent's distance, and the spacing of readings. */
    private static final double DISTANCE = 2;
    private static final double SPACING = 0.02;
    private static final JobListener QUIET = new JobListener() {
        @Override
        public void warn(String message) {
            // The readings are made up, and only their places matter.
        }
    };

    private final double width;
    private final double height;
    private final String covariance;
    private final double noise;

    private PlanQuality(String[] arguments) {
        width = Double.parseDouble(arguments[0]);
        height = Double.parseDouble(arguments[1]);
        covariance = arguments[2];
        noise = Double.parseDouble(arguments[3]);
    }

    /** The arguments are the domain's width and height, the covariance, the noise, and counts of readings. */
    public static void main(String[] arguments) {
        PlanQuality field = new PlanQuality(arguments);
        for (int read : Arrays.stream(arguments).skip(4).mapToInt(Integer::parseInt).toArray()) {
            double[][] ratios = IntStream.range(0, SEEDS).mapToObj(seed -> field.ratios(new Random(seed * 7919L),
                    read)).toArray(double[][]::new);
            DoubleSummaryStatistics exact = Arrays.stream(ratios).mapToDouble(each -> each[0]).summaryStatistics();
            System.out.printf("  %s: %.3f of the lawnmower's sd, at worst %.3f; the printed sd is %.3f of the exact "
                    + "one%n",
                    read > 0 ? read + " readings of two thirds" : "from nothing", exact.getAverage(), exact.getMax(),
                    Arrays.stream(ratios).mapToDouble(each -> each[1]).average().orElseThrow());
        }
    }

    /** The earlier readings fill the two thirds that lie furthest in some direction, and agents start anywhere. */
    private double[] ratios(Random random, int read) {
        double angle = 2 * Math.PI * random.nextDouble();
        List<double[]> earlier = Stream.generate(() -> anywhere(random)).limit(read * 3L / 2)
                .sorted((a, b) -> Double.compare(along(a, angle), along(b, angle))).limit(read).toList();
        PlanJob job = new PlanJob(study(read > 0 ? earlier : List.of(anywhere(random)))).fromNothing(read == 0)
                .distance(DISTANCE * width).spacing(SPACING * width);
        IntStream.range(0, AGENTS).forEach(agent -> job.from(anywhere(random)));
        PlanResult plan = job.run(QUIET);
        double planned = sd(earlier, plan.routes().stream().map(List::of).toList());
        double mown = IntStream.range(0, 8).mapToDouble(kind -> sd(earlier, List.of(lawnmower(kind % 2, kind / 2 % 2,
                kind < 4 ? 0.5 : 0.3))))
                .min().orElseThrow();
        return new double[] {planned / mown, plan.sdAfter() / planned};
    }

    /** With as many lanes as the length allows, or one more and shorter ones. */
    private List<double[]> lawnmower(int along, int more, double inset) {
        double length = along == 0 ? width : height;
        double across = along == 0 ? height : width;
        double total = AGENTS * DISTANCE * width;
        int lanes = (int) ((total - across) / length) + more + 1;
        double gap = across / (lanes - 1 + 2 * inset);
        double lane = Math.min(length, (total - (lanes - 1) * gap) / lanes);
        return IntStream.range(0, 2 * lanes).mapToObj(i -> {
            double position = (length + ((i + 1) / 2 % 2 == 0 ? -lane : lane)) / 2;
            double level = (i / 2 + inset) * gap;
            return along == 0 ? new double[] {position, level} : new double[] {level, position};
        }).toList();
    }

    /** The root mean square of the field's sd, once the routes are read. */
    private double sd(List<double[]> earlier, List<List<double[]>> routes) {
        List<double[]> places = new ArrayList<>(earlier);
        for (List<double[]> route : routes) {
            double next = 0;
            for (int i = 1; i < route.size(); i++) {
                double[] from = route.get(i - 1);
                double[] to = route.get(i);
                double leg = Math.hypot(to[0] - from[0], to[1] - from[1]);
                for (; next <= leg && leg > 0; next += SPACING * width) {
                    places.add(new double[] {from[0] + next / leg * (to[0] - from[0]), from[1] + next / leg
                    * (to[1] - from[1])});
                }
                next -= leg;
            }
        }
        double[] sds = new PredictJob(study(places)).onGrid(GRID, GRID).run(QUIET).map().layer("sd_field");
        return Math.sqrt(Arrays.stream(sds).map(sd -> sd * sd).average().orElseThrow());
    }

    private LocatedStudy study(List<double[]> places) {
        LocatedStudy located = StudyBuilder.fromArrays().column("x", places.stream().mapToDouble(place -> place[0])
                .toArray())
                .column("y", places.stream().mapToDouble(place -> place[1]).toArray())
                .column("v", new Random(0).doubles(places.size()).toArray()).build();
        for (int d = 0; d < 2; d++) {
            located.study().getDomain().getInputs().get(d).setLower(0.0);
            located.study().getDomain().getInputs().get(d).setUpper(d == 0 ? width : height);
        }
        located.study().getCovariance().setExpression(covariance);
        located.study().getCovariance().setNoise(noise);
        located.study().getCovariance().setMean("0");
        return located;
    }

    private double[] anywhere(Random random) {
        return new double[] {width * random.nextDouble(), height * random.nextDouble()};
    }

    private static double along(double[] place, double angle) {
        return place[0] * Math.cos(angle) + place[1] * Math.sin(angle);
    }
}
