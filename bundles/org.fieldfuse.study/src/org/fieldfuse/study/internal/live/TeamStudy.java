package org.fieldfuse.study.internal.live;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.LiveSettings;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Regression;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.design.StoredEffects;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Makes and tells the study of a live team, which leaves nothing to readings that its agents do not have. */
public final class TeamStudy {

    private TeamStudy() {
    }

    /** Whether a study leaves something to be learned or chosen from its data. It fails if that is not valid. */
    public static boolean isOpen(Study study) {
        StudyRules.requireForTeam(study);
        return dependsOnData(study, !repeats(study));
    }

    /** A copy with all that is learned or chosen from the data written in, the fitted mean included. */
    public static LocatedStudy of(LocatedStudy original, Engine engine) {
        Pipeline pilot = Pipeline.of(original, Settings.Purpose.TEAM, engine);
        return of(pilot, mean(pilot));
    }

    /** The pilot's. The components of a vector share their prior, so theirs is zero until the team corrects it. */
    static Trend mean(Pipeline pilot) {
        Trend mean = pilot.model().trend().resolved();
        if (!pilot.data().scale().isVector()) {
            return mean;
        }
        Regression effects = mean.regression();
        return effects == null ? Trend.constant(0)
                : Trend.constant(0).withEffects(effects.basis().effects(), new double[effects.basis().size()]);
    }

    static LocatedStudy of(Pipeline pilot, Trend mean) {
        LocatedStudy located = pilot.recorded();
        Study study = located.study();
        Choices.forget(study);
        study.getDomain().getInputs().forEach(input -> input.setGuessed(null));
        // Agents and watchers do not open the files that name the reference system.
        Optional.ofNullable(pilot.data().plane().crs()).filter(crs -> !crs.text().isEmpty() && !crs.equals(Crs.WGS84))
                .ifPresent(crs -> Studies.files(study).setCrs(crs.text()));
        // Live agents never pool their readings.
        study.getExperiment().setPool(pilot.settings().study().getExperiment().getPool());
        study.getCovariance().setMean(pilot.model().withMean(mean).mean());
        StoredEffects.write(mean, study);
        Partition partition = pilot.design().partition();
        if (study.getAreas() instanceof BalancedAreas) {
            study.setAreas(Studies.listed(partition.areas()));
        }
        if (placesByData(study, true)) {
            writeSupports(pilot.layout().supports(), study);
        }
        return located;
    }

    static void writeSupports(List<Points> supports, Study study) {
        study.getSupport().getSets().removeIf(set -> set.getArea() != Studies.COMMON);
        IntStream.range(0, supports.size()).forEach(area -> study.getSupport().getSets()
                .add(Studies.support(area, supports.get(area))));
    }

    /** Makes a study's live maps use a method. Agents always add their own readings, and a watcher has none. */
    public static void choose(String id, Study study) {
        Method method = Method.named(id);
        if (!method.transfers() || method.sharing() != Method.Sharing.LAZY) {
            throw new InputException("A live team's method is joint or ass, and cannot be " + id + ".");
        }
        ECollections.setEList(study.getExperiment().getMethods(), List.of(id));
    }

    /** Writes in how the team talks, where the study does not say. */
    public static void settleMessages(Study study) {
        LiveSettings live = study.getLive();
        if (!live.isSetMessages()) {
            live.setMessages(MessageFormat.COMPACT);
        }
        live.setHysteresis(Objects.requireNonNullElse(live.getHysteresis(), Deployment.HYSTERESIS));
    }

    /** Makes a team go on to fit what would be fitted to readings at hand, as the study was {@code asked}. */
    public static void settleFitting(Study asked, Study team) {
        LiveSettings live = team.getLive();
        MeanRule mean = Studies.mean(asked);
        boolean isFixed = mean != null && mean.kind() == MeanRule.Kind.FIXED && hasEffects(asked);
        live.setFitsMean(live.isFitsMean() || !isFixed && asked.getData() instanceof FileData);
        boolean areEstimated = Offsets.areEstimated(asked);
        boolean areRuledOut = !areEstimated && asked.getChecks().getEstimatesOffsets() != null;
        live.setFitsOffsets((live.isFitsOffsets() || areEstimated) && !areRuledOut && !ValueScale.of(team).isVector());
    }

    static boolean repeats(Study study) {
        return Objects.requireNonNullElse(study.getLive().getKeptIntervals(), 0) > 0;
    }

    /** Support points are put at the readings' times only if they may {@code followMoments}. */
    static boolean dependsOnData(Study study, boolean followMoments) {
        return Studies.bounds(study).isEmpty() || !Studies.isPriorGiven(study)
                || Studies.mean(study).kind() != MeanRule.Kind.FIXED || !hasEffects(study) || study.getAreas() == null
                || study.getAreas() instanceof BalancedAreas || placesByData(study, followMoments);
    }

    private static boolean hasEffects(Study study) {
        return Studies.covariates(study).stream().allMatch(covariate -> covariate.getEffect() != null);
    }

    /** Only a uniform placement ignores the readings, and it too follows their moments along time. */
    private static boolean placesByData(Study study, boolean followMoments) {
        SupportDesign support = study.getSupport();
        double areas = study.getAreas() instanceof GridAreas grid ? grid.getCounts().product()
                : ((ListedAreas) study.getAreas()).getAreas().size();
        List<AreaSupport> sets = support.getSets().stream().filter(set -> set.getArea() != Studies.COMMON).toList();
        if (sets.stream().filter(set -> set.getSize() == null).count() == areas) {
            return false;
        }
        return support.getSize() == null || followMoments && Studies.timeInput(study) >= 0
                || Stream.concat(Stream.of(support.getPlacement()), sets.stream().map(AreaSupport::getPlacement))
                        .anyMatch(placement -> placement != null && !placement.equals(UniformPlacement.ID));
    }
}
