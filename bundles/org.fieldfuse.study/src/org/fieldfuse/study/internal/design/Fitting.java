package org.fieldfuse.study.internal.design;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Objective;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.learning.CensoredChoice;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.learning.Learner;
import org.fieldfuse.solver.internal.learning.Likelihood;
import org.fieldfuse.solver.internal.learning.ModelChoice;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Hashes;
import org.fieldfuse.study.internal.data.ReadingTable;
import org.fieldfuse.study.internal.settings.PriorSettings;
import org.fieldfuse.study.internal.settings.Settings;

/** The stage that fits a model: what the study gives is fixed, and the rest is learned. */
record Fitting(Settings settings, Dataset data, Census census, Engine engine) {

    /** The paper's objective factors a matrix of all readings for each area, many times. */
    private static final int MOST_FOR_PITC = 3000;

    Model fit() {
        Sample sample = census.dense();
        String hash = hash(sample);
        PriorSettings prior = settings.prior();
        Optional<PriorSettings.Earlier> earlier = prior.earlier().filter(known -> known.readings().equals(hash));
        if (earlier.isEmpty() && prior.earlier().isPresent()) {
            engine.progress().note("The study's choices were made for other readings, and are made anew.");
        }
        earlier = earlier.filter(known -> !prior.isOfPlacesAlone() || covariance(known.prior())
                .filter(CovarianceModel::usesCovariates).isEmpty());
        PriorSettings.Given given = earlier.map(PriorSettings.Earlier::prior).orElse(prior.given());
        Fit fit = learn(given, sample);
        if (prior.objective() == Objective.PITC && fit.freeParameters() > 0) {
            fit = byPitc(fit, given, sample);
        }
        boolean wasLearned = earlier.isPresent() && !isComplete(prior.given());
        return model(fit, fit.freeParameters() > 0 || wasLearned, fit.candidates().isEmpty()
                ? earlier.map(PriorSettings.Earlier::candidates).orElse(List.of()) : fit.candidates(), hash);
    }

    private Fit learn(PriorSettings.Given given, Sample sample) {
        return CensoredChoice.choose(engine, sample, data.scale().censoring(),
                some -> new ModelChoice(engine, Extensions.families(), some, given.noise().orElse(Double.NaN),
                        settings.seed()).ofPlacesAlone(settings.prior().isOfPlacesAlone()),
                given.covariance().map(CovarianceSpec::parse).orElse(null),
                given.mean().map(text -> MeanRule.parse(text, data.space())).orElse(null));
    }

    private boolean isComplete(PriorSettings.Given given) {
        return given.noise().isPresent() && covariance(given).filter(CovarianceModel::isComplete).isPresent();
    }

    private Optional<CovarianceModel> covariance(PriorSettings.Given given) {
        return given.covariance().map(text -> new CovarianceModel(CovarianceSpec.parse(text), Extensions.families(),
                data.space().layout()));
    }

    private Model model(Fit fit, boolean isLearned, List<Fit.Tried> tried, String hash) {
        if (settings.prior().isOfPlacesAlone() && fit.model().usesCovariates()) {
            throw new InputException("The covariance acts on a covariate, and plans and live teams know covariates in "
                    + "the mean only. Take it out of the expression.");
        }
        Trend trend = data.readings().size() == 0 ? StoredEffects.read(fit.mean(), settings.source().roles()
                .covariates())
                : fit.prior(engine, data.space(), standIns(fit, data.scale().leading(data.readings()))).trend();
        return new Model(fit.covariance().toString(), fit.noise(), fit.mean(), trend, data.scale(),
                data.findings().offsets(), isLearned, tried, fit.warnings(), hash);
    }

    private Readings standIns(Fit fit, Readings readings) {
        return data.scale().censoring().standIns(readings, some -> fit.prior(engine, data.space(), some));
    }

    /** Of all that learning depends on, but for the settings. */
    private String hash(Sample sample) {
        Readings readings = sample.readings();
        long hash = (data.space().names() + " " + data.space().covariates().stream().map(Covariate::name).toList()
                + data.scale().transform() + data.scale().limits() ).hashCode();
        for (double[] column : Stream.of(readings.points().axes(), readings.points().covariates(),
                new double[][] {readings.values(), readings.noise()}).flatMap(Arrays::stream).filter(Objects::nonNull)
                .toList()) {
            hash = Hashes.extend(hash, column);
        }
        return HexFormat.of().toHexDigits(hash + Arrays.hashCode(sample.agents()));
    }

    /** Learns again by the paper's objective, on the areas and support sets that the first fit leads to. */
    private Fit byPitc(Fit first, PriorSettings.Given given, Sample sample) {
        Limits.require(sample.readings().size(), MOST_FOR_PITC, "readings for the objective pitc",
                "Use the objective sets");
        engine.progress().stage("Learning by the PITC likelihood");
        GaussianProcess centred = first.centred(engine, data.space());
        Design design = new Designing(settings, data, census).design(centred, true);
        Itinerary itinerary = design.itinerary(sample.readings().size() == data.readings().size()
                ? data.withValues(sample.readings().values())
                : new Dataset(data.frame(), new ReadingTable(sample.readings()), data.findings()));
        List<int[]> blocks = itinerary.blocks(design.rules().blockLimit()).stream().flatMap(List::stream).toList();
        int[] blockOf = new int[itinerary.size()];
        IntStream.range(0, blocks.size()).forEach(b -> Arrays.stream(blocks.get(b)).forEach(row -> blockOf[row] = b));
        List<Points> supports = SupportLayout.of(design, centred, data, data.describer(first.model())).supports();
        Readings readings = standIns(first, itinerary.readings());
        Trend trend = first.prior(engine, data.space(), readings).trend();
        return new Learner(data.space(), readings, first.mean(), trend, Likelihood.pitc(engine, data.space(),
                readings.withValues(trend.residuals(readings)), blockOf, supports), false)
                .fit(first.model(), given.noise().orElse(Double.NaN), 2);
    }
}
