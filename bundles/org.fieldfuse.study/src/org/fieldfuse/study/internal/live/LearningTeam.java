package org.fieldfuse.study.internal.live;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.solver.internal.learning.TeamLearning;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.solver.internal.screening.Codes;
import org.fieldfuse.solver.internal.screening.Screening;
import org.fieldfuse.study.internal.settings.ValueScale;

/** A study whose live team has had no pilot, and learns its prior from its first readings. */
public final class LearningTeam {
    public static final int USUAL_READINGS = 1000;

    private final LocatedStudy located;
    private final Engine engine;
    private final Deployment provisional;
    private final TeamLearning learning;

    /**
     * All that a team adds to its study.
     *
     * @param areas along each input; none if the study has its own
     * @param interval the length of one, where time runs on; otherwise 0
     */
    public record Agreement(String covariance, double noise, String mean, List<Integer> areas, double interval,
            int keptIntervals) {
    }

    public LearningTeam(LocatedStudy located, Engine engine) {
        this.located = located.copy();
        Choices.forget(this.located.study());
        this.engine = engine;
        Study study = located.study();
        StudyRules.requireForTeam(study);
        if (!Studies.covariates(study).isEmpty() || Studies.bounds(study).isEmpty()
                || study.getAreas() instanceof BalancedAreas || ValueScale.of(study)
                .isAngle()) {
            throw new InputException("A team that learns its prior needs the extent of every input, areas that are "
                    + "not balanced by readings, values that are no directions, and no covariates. Deploy from a "
                    + "pilot for those.");
        }
        Box domain = Studies.bounds(study).orElseThrow();
        int time = Studies.timeInput(study);
        provisional = deployment(new Agreement("matern12(variance=1,scale=" + String.join(":",
                Collections.nCopies(domain.dimension(), "1")) + ")", 1, "0",
                study.getAreas() == null ? Collections.nCopies(domain.dimension(), 1) : List.of(), time < 0 ? 0
                : domain.width(time), MissionLayout.FEWEST_INTERVALS));
        CovarianceSettings prior = study.getCovariance();
        learning = new TeamLearning(engine, Extensions.families(), provisional.data().space(), domain,
                prior.getExpression() == null ? null : CovarianceSpec.parse(prior.getExpression()),
                Objects.requireNonNullElse(prior.getNoise(), Double.NaN), Studies.mean(study));
    }

    public static boolean isWanted(Study study) {
        return study.getLive().getPilotReadings() != null;
    }

    /** With a made-up prior, to read inputs and to tell messages of this study by. */
    public Deployment provisional() {
        return provisional;
    }

    public TeamLearning learning() {
        return learning;
    }

    /** How many readings an agent takes before it is ready to learn. */
    public int readings() {
        return located.study().getLive().getPilotReadings();
    }

    /** Those of an agent's first readings that are no codes and no spikes, and so may teach the prior. */
    public Readings sound(Readings first) {
        Space space = provisional.data().space();
        double[] units = new Sample(space, first, null, first.points()).roughUnits();
        Readings read = first.select(Folds.rest(Codes.find(engine, space, first, units, provisional.data().scale()
                .censoring()::isOnLimit).stream().flatMapToInt(Arrays::stream).toArray(), first.size()));
        return read.select(Folds.rest(Screening.of(engine, space, read, units).stream()
                .flatMap(screening -> screening.spikes().stream()).mapToInt(spike -> spike.rows()[0]).toArray(),
                read.size()));
    }

    /** With areas for the mission, from a prior that was learned from so many readings. */
    public Agreement agreement(Fit fit, long readings) {
        Study study = located.study();
        Box domain = Studies.bounds(study).orElseThrow();
        int time = Studies.timeInput(study);
        MissionLayout.Grid grid = new MissionLayout.Grid(domain, new int[0], MissionLayout.FEWEST_INTERVALS);
        if (study.getAreas() == null) {
            Integer expected = study.getLive().getExpectedReadings();
            grid = new MissionLayout(fit.centred(engine, provisional.data().space()), domain, time,
                    provisional.pipeline().design().support().rule(),
                    expected != null ? expected : MissionDesigner.expectedAfter(readings)).choose();
        }
        return new Agreement(fit.covariance().toString(), fit.noise(), fit.mean().toString(),
                Arrays.stream(grid.counts()).boxed().toList(),
                time < 0 ? 0 : grid.domain().width(time), grid.keptIntervals());
    }

    /** The team's design once it has agreed. */
    public Deployment deployment(Agreement agreement) {
        LocatedStudy settled = located.copy();
        Study study = settled.study();
        Experiment experiment = study.getExperiment();
        study.getLive().setPilotReadings(null);
        TeamStudy.settleMessages(study);
        if (experiment.getMethods().isEmpty()) {
            TeamStudy.choose(Method.JOINT.id(), study);
        }
        experiment.setBlend(Objects.requireNonNullElse(experiment.getBlend(), true));
        study.getCovariance().setExpression(agreement.covariance());
        study.getCovariance().setNoise(agreement.noise());
        study.getCovariance().setMean(agreement.mean());
        if (!agreement.areas().isEmpty()) {
            study.setAreas(Studies.grid(agreement.areas().stream().mapToInt(Integer::intValue).toArray()));
        }
        if (study.getSupport().getSize() == null) {
            study.getSupport().setSize(Tuple.of(MissionLayout.supportSize(study.getDomain().getInputs().size())));
        }
        study.getSupport().setPlacement(UniformPlacement.ID);
        if (Studies.timeInput(study) >= 0) {
            Input time = study.getDomain().getInputs().get(Studies.timeInput(study));
            time.setUpper(time.getLower() + agreement.interval());
            Integer kept = study.getLive().getKeptIntervals();
            study.getLive().setKeptIntervals(kept == null || kept == 0 ? agreement.keptIntervals() : kept);
        }
        if (TeamStudy.dependsOnData(study, false)) {
            throw new InputException("The team's prior leaves something open, or its support sets need readings to be "
                    + "placed: " + agreement.covariance() + ".");
        }
        return Deployment.of(settled, engine);
    }
}

