package org.fieldfuse.study.internal.settings;

import java.util.Arrays;

import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;

/**
 * All that a job needs of a study, with its defaults filled in. No stage changes it.
 *
 * @param asked a copy of the study, with what earlier jobs chose open again, and without what the purpose ignores
 */
public record Settings(LocatedStudy asked, Purpose purpose, Source source, CheckSettings checks, PriorSettings prior,
        LayoutSettings layout) {

    /** What a job is for. */
    public enum Purpose {

        /** One map, by one method, from all readings. */
        MAP,

        /** The study's experiment. */
        RUN,
        PLAN,
        TEAM;

        /** Plans and live teams can do without readings. They know covariates only where the mean is asked for. */
        public boolean isAhead() {
            return this == PLAN || this == TEAM;
        }
    }

    /** Fails with every problem of the study. */
    public static Settings of(LocatedStudy stored, Purpose purpose) {
        LocatedStudy asked = Choices.reopened(stored);
        if (purpose == Purpose.PLAN) {
            dropExperiment(asked.study());
        }
        if (purpose.isAhead()) {
            StudyRules.requireForTeam(asked.study());
        } else {
            StudyRules.require(asked.study());
        }
        if (purpose == Purpose.MAP) {
            dropExperiment(asked.study());
        }
        return of(asked, stored.study(), purpose);
    }

    /** For a study that is being edited, whose data, checks and prior at least are valid. */
    public static Settings ofDraft(LocatedStudy stored) {
        return of(Choices.reopened(stored), stored.study(), Purpose.RUN);
    }

    private static Settings of(LocatedStudy asked, Study stored, Purpose purpose) {
        return new Settings(asked, purpose, Source.of(asked), CheckSettings.of(asked.study()),
                PriorSettings.of(asked.study(), stored, purpose.isAhead()), LayoutSettings.of(asked.study()));
    }

    public Study study() {
        return asked.study();
    }

    public long seed() {
        return study().getExperiment().getSeed();
    }

    /** Whether the data are a phenomenon for agents to explore, and not a log of readings. */
    public boolean isExplored() {
        return Studies.isExplored(study());
    }

    /** The most of so many readings that a trial takes. */
    public long observations(long readings) {
        return (long) Math.min(readings, Arrays.stream(Studies.sweep(study().getExperiment().getObservations())).max()
                .orElse(Double.POSITIVE_INFINITY));
    }

    public Settings reading(Source other) {
        return new Settings(asked, purpose, other, checks, prior, layout);
    }

    private static void dropExperiment(Study study) {
        Experiment experiment = study.getExperiment();
        experiment.setKeepAllBlocks(experiment.isKeepAllBlocks() || Studies.isExplored(study));
        if (study.getData() instanceof FileData data) {
            data.setHoldOut(0);
            data.setTestPath(null);
            study.setTeam(Studies.FACTORY.createTeam());
            experiment.setObservations(null);
        } else if (study.getData() instanceof SimulatedData data && data.getLattice() != null) {
            experiment.setObservations(Tuple.of(data.getLattice().product()));
        }
        experiment.getMovements().clear();
        experiment.setAgents(null);
        experiment.setLengthScales(null);
        experiment.setSupportSizes(null);
    }
}
