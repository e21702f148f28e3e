package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;

/**
 * Learns a prior from readings that stay with their agents. The likelihood is the product of the agents' own, so a team
 * needs only to add their values, gradients and curvatures. One agent asks the questions, and all answer.
 */
public final class TeamLearning {
    /** Sums over fewer readings would teach little, and tell too much of each. */
    public static final int FEWEST = 30;

    private static final int TYPICAL_PLACES = 200;
    /** In units of deviance, beyond what the Bayesian information criterion charges. Sets overlap, and so overstate. */
    private static final double EVIDENCE = 6;

    private final Engine engine;
    private final Space space;
    private final Box domain;
    private final double noise;
    private final MeanRule mean;
    private final boolean isChosen;
    private final List<CovarianceModel> models;

    /**
     * What an agent says of its readings before any question.
     *
     * @param terms how many readings its likelihood holds, each as often as it appears
     */
    public record Moments(int count, int terms, double mean, double variance) {
    }

    /** Asks for the likelihood of one of the models at some parameters, where the prior mean is this level. */
    public record Question(int model, double level, double[] parameters, boolean differentiates) {
    }

    /** Either the next question or the result is null. */
    public record Step(Question question, Fit fit) {
    }

    /** Leaves the optimiser at the first question that has no answer yet. */
    private static final class Unanswered extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Question question;

        Unanswered(Question question) {
            super(null, null, false, false);
            this.question = question;
        }
    }

    /** One agent's readings, ready to answer. */
    public final class Part {
        private final Readings readings;
        private final List<int[]> sets;

        private Part(Readings readings) {
            this.readings = readings;
            Random random = new Random(1);
            Points typical = new Points(IntStream.range(0, space.dimension())
                    .mapToObj(d -> random.doubles(TYPICAL_PLACES, domain.lower()[d], domain.upper()[d]).toArray())
                    .toArray(double[][]::new));
            sets = LikelihoodSets.choose(new Neighbourhoods(space, readings.points(), corners().roughUnits()), typical,
                    1, 1);
        }

        public Moments moments() {
            return new Moments(readings.size(), sets.stream().mapToInt(set -> set.length).sum(),
                    Arrays.stream(readings.values()).average().orElseThrow(), Vectors.variance(readings.values()));
        }

        public Likelihood.Value answer(Question question) {
            if (question.model() >= models.size() || question.parameters().length != models.get(question.model())
                    .slots().size() + 1) {
                throw new InputException("Another agent learns other covariances than this one. Give all the same "
                + "study, and the same release.");
            }
            Readings residuals = readings.withValues((isMeanGiven() ? mean.given() : Trend.constant(question.level()))
                    .residuals(readings));
            return new Likelihood(engine, space, sets.stream().map(set -> new ExactTerm(residuals.select(set),
                    new double[0][])).toList())
                    .at(models.get(question.model()), question.parameters(), question.differentiates());
        }
    }

    /**
     * Prepares to learn what is left out.
     *
     * @param covariance null to choose among Matérn models, with one scale or one for each input, and one term or two
     * @param noise NaN to learn it
     * @param mean unless it is fixed, the readings' average is taken
     */
    public TeamLearning(Engine engine, Families families, Space space, Box domain, CovarianceSpec covariance,
            double noise, MeanRule mean) {
        this.engine = engine;
        this.space = space;
        this.domain = domain;
        this.noise = noise;
        this.mean = mean;
        isChosen = covariance == null;
        Sample corners = corners();
        Candidate one = corners.simplest().withTerms(1);
        Stream<CovarianceSpec> specs = !isChosen ? Stream.of(covariance) : Stream.of(one, one.withTerms(2),
                one.with(corners.stretches().get(Math.min(1, corners.stretches().size() - 1)), true)).distinct()
                .map(candidate -> candidate.spec(space, corners.plane()));
        models = specs.map(spec -> new CovarianceModel(spec, families, space.layout())).toList();
    }

    public Part part(Readings readings) {
        return new Part(readings);
    }

    /** The optimiser is run afresh over the sums of the answers so far, which costs next to nothing. */
    public Step next(Collection<Moments> team, List<Likelihood.Value> answers) {
        int count = team.stream().mapToInt(Moments::count).sum();
        double level = team.stream().mapToDouble(part -> part.count() * part.mean()).sum() / count;
        double variance = team.stream().mapToDouble(part -> part.count() * (part.variance() + Math.pow(part.mean()
                - level, 2))).sum() / count;
        double sd = Math.sqrt(variance);
        DataScales sizes = DataScales.of(space, corners().readings().withValues(new double[] {level - sd, level, level
                + sd}), new double[] {-sd, 0, sd});
        DataScales scales = new DataScales(count, sizes.isFlat() ? sizes.variance() : variance, sizes.extent(),
                sizes.centre(), sizes.isFlat());
        Iterator<Likelihood.Value> known = answers.iterator();
        Likelihood sum = new Likelihood(engine, space, List.of()) {
            @Override
            public int size() {
                return team.stream().mapToInt(Moments::terms).sum();
            }

            @Override
            public Value at(CovarianceModel model, double[] parameters, boolean differentiate) {
                if (!known.hasNext()) {
                    throw new Unanswered(new Question(models.indexOf(model), level, parameters, differentiate));
                }
                return known.next();
            }
        };
        Learner learner = new Learner(scales, isMeanGiven() ? mean : MeanRule.fixed(level), sum, isChosen);
        try {
            Fit simplest = learner.fit(models.get(0), noise, 1);
            return new Step(null, models.stream().skip(1).map(model -> learner.fitFrom(new Starts(simplest, model,
                    space, scales.extent()).all(), model, noise, -1))
                    .reduce(simplest, (best, other) -> best.deviance() - other.deviance() > EVIDENCE + Math.log(count)
                    * (other.freeParameters() - best.freeParameters()) ? other : best));
        } catch (Unanswered next) {
            return new Step(next.question, null);
        }
    }

    private boolean isMeanGiven() {
        return mean != null && mean.kind() == MeanRule.Kind.FIXED;
    }

    /** Stands for the readings wherever their extent is needed, since no place may leave an agent. */
    private Sample corners() {
        Points points = Points.of(domain.lower(), domain.centre(), domain.upper());
        return new Sample(space, new Readings(points, new double[points.size()]), null, points);
    }
}
