package org.fieldfuse.mqtt.internal.live;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.StudyPackage;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.mqtt.internal.state.StateFiles;
import org.fieldfuse.mqtt.internal.state.Store;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;
import org.fieldfuse.study.internal.live.TeamStudy;

/**
 * The study that an agent's state was made with. Summaries are of use under that design alone, and other data or
 * another release would learn another. So the state keeps it, and beside it the open study that it was learned from.
 */
public record StoredDesign(Path folder) {
    private static final String GIVEN = "given" + StudyFile.EXTENSION;

    /** The design for an agent that is given this study. Nothing is learned if the state has learned it before. */
    public Deployment open(LocatedStudy given, Engine engine) {
        Path settled = folder.resolve(StateFiles.STUDY);
        if (!TeamStudy.isOpen(given.study()) || checkpoint().isEmpty()) {
            return Deployment.of(given, engine);
        }
        if (!Files.exists(settled)) {
            Deployment undeployed = Deployment.ofUndeployed(given, engine);
            return fits(undeployed) ? undeployed : Deployment.of(given, engine);
        }
        if (!Files.exists(folder.resolve(GIVEN)) || !asksTheSame(given, LocatedStudy.load(folder.resolve(GIVEN)))) {
            return Deployment.of(given, engine);
        }
        engine.progress().note("Going on with the design in " + settled + ". If the study's data have changed, "
                + "watchers and new agents need that file.");
        return Deployment.of(withChoices(given, LocatedStudy.load(settled).study()), engine);
    }

    /** Writes a design into the state, unless that has summaries of another. */
    public void keep(LocatedStudy given, Deployment design, Store store) {
        if (checkpoint().isPresent() && !fits(design)) {
            return;
        }
        if (checkpoint().isEmpty()) {
            store.delete(GIVEN);
        }
        if (!LearningTeam.isWanted(given.study()) && TeamStudy.isOpen(given.study())) {
            store.write(GIVEN, bytes(given));
        }
        store.write(StateFiles.STUDY, bytes(design.located()));
    }

    private byte[] bytes(LocatedStudy study) {
        return StudyFile.bytes(MissionKey.without(study).movedTo(folder).study());
    }

    private boolean fits(Deployment design) {
        return checkpoint().filter(bytes -> StateFiles.isOf(bytes, design)).isPresent();
    }

    private Optional<byte[]> checkpoint() {
        return StateFolder.read(folder.resolve(StateFiles.STATE));
    }

    private static boolean asksTheSame(LocatedStudy one, LocatedStudy other) {
        return EcoreUtil.equals(design(one.study()), design(other.study()));
    }

    private static List<EObject> design(Study study) {
        return Stream.concat(study.getDomain().getInputs().stream(), Stream.of(study.getCovariance(), study.getAreas(),
                study.getSupport())).filter(Objects::nonNull).map(EObject.class::cast).toList();
    }

    /** The given study, with what was learned and chosen for it. */
    private static LocatedStudy withChoices(LocatedStudy given, Study settled) {
        LocatedStudy result = given.copy();
        Study study = result.study();
        ECollections.setEList(study.getDomain().getInputs(), List.copyOf(settled.getDomain().getInputs()));
        study.setCovariance(settled.getCovariance());
        study.setAreas(settled.getAreas());
        study.setSupport(settled.getSupport());
        fillIn(study.getExperiment(), settled.getExperiment(), StudyPackage.Literals.EXPERIMENT__METHODS,
                StudyPackage.Literals.EXPERIMENT__BLEND);
        fillIn(study.getLive(), settled.getLive(), StudyPackage.Literals.LIVE_SETTINGS__KEPT_INTERVALS,
                StudyPackage.Literals.LIVE_SETTINGS__FITS_MEAN, StudyPackage.Literals.LIVE_SETTINGS__FITS_OFFSETS);
        fillIn(study.getChecks(), settled.getChecks(), StudyPackage.Literals.CHECKS__OFFSETS,
                StudyPackage.Literals.CHECKS__LIMITS);
        if (study.getData() instanceof FileData data && settled.getData() instanceof FileData learned) {
            fillIn(data, learned, StudyPackage.Literals.FILE_DATA__CRS);
            IntStream.range(0, Math.min(data.getCovariates().size(), learned.getCovariates().size())).forEach(c -> data
                    .getCovariates().get(c).setEffect(learned.getCovariates().get(c).getEffect()));
        }
        return result;
    }

    private static void fillIn(EObject part, EObject from, EStructuralFeature... features) {
        Stream.of(features).filter(feature -> !part.eIsSet(feature))
                .forEach(feature -> part.eSet(feature, feature.isMany() ? List.copyOf((List<?>) from.eGet(feature))
                        : from.eGet(feature)));
    }
}
