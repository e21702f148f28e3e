package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;

/** Readings of a smooth random field with a mean of 15 and an sd of 2, to be spoiled by a test. */
final class MadeUpReadings {
    private static final int WAVES = 200;

    final Random random;
    final List<double[]> rows = new ArrayList<>();
    private final double[][] waves;

    /** The field is a sum of waves, and has about a Matérn covariance of smoothness 3/2. */
    MadeUpReadings(long seed) {
        random = new Random(seed * 7919 + 1);
        waves = Stream.generate(() -> {
            double scale = 25 * Math.sqrt(DoubleStream.generate(random::nextGaussian).limit(3).map(z -> z * z).sum()
                    / 3);
            return new double[] {random.nextGaussian() / scale, random.nextGaussian() / scale, 2 * Math.PI
                    * random.nextDouble()};
        }).limit(WAVES).toArray(double[][]::new);
    }

    double truth(double x, double y) {
        return 15 + 2 * Math.sqrt(2.0 / WAVES) * Arrays.stream(waves).mapToDouble(w -> Math.cos(w[0] * x + w[1] * y
                + w[2])).sum();
    }

    /** A row has x, y, the value, and then the agent or the day. */
    void read(double x, double y, double noise, int label) {
        rows.add(new double[] {x, y, truth(x, y) + noise * random.nextGaussian(), label});
    }

    MadeUpReadings scattered(int count, double noise) {
        IntStream.range(0, count).forEach(i -> read(100 * random.nextDouble(), 100 * random.nextDouble(), noise, 0));
        return this;
    }

    /** Each agent mows the square in lanes of its own, with 120 readings. */
    MadeUpReadings tracks(int agents) {
        for (int agent = 0; agent < agents; agent++) {
            for (int i = 0; i < 120; i++) {
                read(i % 30 * 100.0 / 29, (i / 30 * agents + agent + random.nextDouble() / 5) * 25 / agents, 0.1,
                agent);
            }
        }
        return this;
    }

    /** 25 stations for 20 days, one after the other, under weather that they share. */
    MadeUpReadings stations() {
        double[] weather = DoubleStream.generate(random::nextGaussian).limit(20).toArray();
        for (int station = 0; station < 25; station++) {
            double x = 100 * random.nextDouble();
            double y = 100 * random.nextDouble();
            IntStream.range(0, weather.length).forEach(day -> read(x, y, 0.2, day));
        }
        rows.forEach(row -> row[2] += 2 * weather[(int) row[3]]);
        return this;
    }

    /** Changes the values of some rows. */
    MadeUpReadings spoil(int from, int to, DoubleUnaryOperator change) {
        rows.subList(from, to).forEach(row -> row[2] = change.applyAsDouble(row[2]));
        return this;
    }

    /** Puts the rows that lie nearest to a place first. */
    MadeUpReadings nearestFirst(double x, double y) {
        rows.sort(Comparator.comparingDouble(row -> Math.hypot(row[0] - x, row[1] - y)));
        return this;
    }

    /** As many columns as the header has. */
    String text(String header) {
        return header + "\n" + rows.stream().map(row -> Arrays.stream(row).limit(header.split(",").length)
                .mapToObj(Numbers::exact)
                .collect(Collectors.joining(",", "", "\n"))).collect(Collectors.joining());
    }
}
