package org.fieldfuse.covariance.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.LipschitzCovariance;
import org.fieldfuse.covariance.RadialCovariance;

/** A whole covariance expression, ready to evaluate: a sum of products of factors. */
public final class Kernel implements Covariance {
    private static final Scratch ADDEND = new Scratch();
    private static final Scratch FACTOR = new Scratch();

    private final List<List<KernelFactor>> terms;

    Kernel(List<List<KernelFactor>> terms) {
        this.terms = terms;
    }

    @Override
    public double value(double[] x, double[] y) {
        double sum = 0;
        for (List<KernelFactor> term : terms) {
            double product = 1;
            for (KernelFactor factor : term) {
                product *= factor.value(x, y);
            }
            sum += product;
        }
        return sum;
    }

    @Override
    public void values(double[] x, double[][] points, int from, int to, double[] out) {
        product(terms.get(0), -1, x, points, from, to, out);
        for (int t = 1; t < terms.size(); t++) {
            double[] addend = ADDEND.atLeast(to);
            product(terms.get(t), -1, x, points, from, to, addend);
            for (int i = from; i < to; i++) {
                out[i] += addend[i];
            }
        }
    }

    /** Derivatives by each slot of the model, for up to {@code capacity} points a call. */
    public Derivatives derivatives(int capacity) {
        List<Derivatives> parts = new ArrayList<>();
        Set<Integer> written = new HashSet<>();
        for (List<KernelFactor> term : terms) {
            for (int f = 0; f < term.size(); f++) {
                parts.add(addedDerivatives(term, f, capacity, written));
            }
        }
        return (x, points, from, to, out) -> {
            for (Derivatives part : parts) {
                part.at(x, points, from, to, out);
            }
        };
    }

    /** Whether correlation falls as points move apart along any input. */
    public boolean decays() {
        return terms.stream().flatMap(List::stream).map(KernelFactor::covariance)
                .allMatch(factor -> factor instanceof RadialCovariance || factor instanceof DecayingCovariance);
    }

    /** What Theorem 1 needs of this covariance on so many coordinates, if every factor states its part. */
    public Optional<SlopeBound> slopeBound(int coordinates) {
        return whyNoSlopeBound().isPresent() ? Optional.empty() : terms.stream().map(term -> term.stream()
                .map(factor -> SlopeBound.of(factor.covariance(), factor.coordinates(), coordinates).orElseThrow())
                .reduce(SlopeBound::times).orElseThrow()).reduce(SlopeBound::plus);
    }

    /** Names a factor that does not, if there is one. */
    public Optional<String> whyNoSlopeBound() {
        return terms.stream().flatMap(List::stream).filter(factor -> !Double.isFinite(
                factor.covariance() instanceof LipschitzCovariance stated ? stated.constant()
                        : factor.covariance() instanceof RadialCovariance radial ? radial.slope() : Double.NaN))
                .findFirst()
                .map(factor -> "the covariance " + factor.label() + " states no limit to how fast it changes");
    }

    /** The product rule for one factor, in the slots of its parameters. It adds to those already {@code written}. */
    private static Derivatives addedDerivatives(List<KernelFactor> term, int place, int capacity,
            Set<Integer> written) {
        Derivatives own = term.get(place).differentiate();
        int[] slots = term.get(place).slots();
        double[][] columns = new double[slots.length][capacity];
        double[] others = new double[capacity];
        Arrays.fill(others, 1);
        boolean[] isFirst = new boolean[slots.length];
        for (int p = 0; p < slots.length; p++) {
            isFirst[p] = written.add(slots[p]);
        }
        return (x, points, from, to, out) -> {
            own.at(x, points, from, to, columns);
            if (term.size() > 1) {
                product(term, place, x, points, from, to, others);
            }
            for (int p = 0; p < slots.length; p++) {
                double[] sum = out[slots[p]];
                double[] column = columns[p];
                if (isFirst[p] && term.size() == 1) {
                    System.arraycopy(column, from, sum, from, to - from);
                    continue;
                }
                if (isFirst[p]) {
                    Arrays.fill(sum, from, to, 0);
                }
                for (int i = from; i < to; i++) {
                    sum[i] += column[i] * others[i];
                }
            }
        };
    }

    private static void product(List<KernelFactor> term, int omitted, double[] x, double[][] points, int from, int to,
            double[] out) {
        if (term.size() == 1 && omitted < 0) {
            term.get(0).values(x, points, from, to, out);
            return;
        }
        Arrays.fill(out, from, to, 1);
        for (int f = 0; f < term.size(); f++) {
            if (f != omitted) {
                double[] factor = FACTOR.atLeast(to);
                term.get(f).values(x, points, from, to, factor);
                for (int i = from; i < to; i++) {
                    out[i] *= factor[i];
                }
            }
        }
    }
}
