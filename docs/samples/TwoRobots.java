import java.util.Arrays;
import java.util.Locale;

import org.fieldfuse.solver.FieldPrior;
import org.fieldfuse.solver.Summary;

/** Two robots read a corridor. One learns of the other's half from its summary alone. */
public final class TwoRobots {
    private TwoRobots() {
    }

    public static void main(String[] arguments) {
        double[][] west = {{0}, {2}, {4}, {6}};
        double[][] east = {{4}, {6}, {8}, {10}};
        try (FieldPrior prior = new FieldPrior(1, "matern52(variance=1,scale=3)", 0.01, 0)) {
            Summary own = read(prior, west, 0.5, 1.5, 2.5, 3.5);
            Summary other = read(prior, east, 5.5, 6.5, 7.5, 8.5);
            Summary both = own.plus(other.transferTo(west));
            double[][] target = {{5}};
            System.out.printf(Locale.ROOT, "alone %.2f, fused %.2f, truth %.2f, loss at most %.2f%n",
                    own.means(target)[0], both.means(target)[0], field(5), other.lossBound(west));
        }
    }

    private static Summary read(FieldPrior prior, double[][] support, double... places) {
        return prior.summarise(support, Arrays.stream(places).mapToObj(x -> new double[] {x}).toArray(double[][]::new),
                Arrays.stream(places).map(TwoRobots::field).toArray());
    }

    private static double field(double x) {
        return Math.sin(x / 2);
    }
}
