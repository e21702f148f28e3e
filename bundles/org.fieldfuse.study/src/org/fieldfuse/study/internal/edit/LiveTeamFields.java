package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.MessageFormat;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.study.internal.design.Deployment;

/** The form that sets how a live team talks, and what it keeps. */
final class LiveTeamFields {
    private LiveTeamFields() {
    }

    static List<Field> of(Study study) {
        Experiment experiment = study.getExperiment();
        List<Field> fields = new ArrayList<>(List.of(
                Field.optional("Messages", "Deploying chooses compact ones, which round within 1% of the map's sd",
                Field.AUTOMATIC,
                        Arrays.stream(MessageFormat.values()).map(MessageFormat::id).toList(),
                        experiment.getMessages(), (s, id) -> s.getExperiment().setMessages(id)),
                Field.whole("Hysteresis", "Readings taken elsewhere before a hand-over. Empty: "
                + Deployment.HYSTERESIS + " live, 0 simulated",
                        experiment.getHysteresis(), (s, readings) -> s.getExperiment().setHysteresis(readings)),
                Field.number("Seconds at risk", "With replication, the most readings that a death can lose. Empty: "
                + Numbers.exact(Rules.COPY_SECONDS),
                        experiment.getCopySeconds(), (s, seconds) -> s.getExperiment().setCopySeconds(seconds)),
                Field.whole("Learn from", "So many first readings of each agent, with no pilot. Empty: from the data",
                experiment.getPilotReadings(),
                        (s, readings) -> s.getExperiment().setPilotReadings(readings))));
        if (Studies.timeInput(study) >= 0 || experiment.getKeptIntervals() != null) {
            fields.add(Field.whole("Intervals kept",
                    "At hand, as time runs on. 0: it ends at its bound. Empty: chosen on deploying",
                    experiment.getKeptIntervals(), (s, kept) -> s.getExperiment().setKeptIntervals(kept)));
            fields.add(Field.flag("Delete older intervals", "Otherwise agents archive them, and they can be mapped",
                    Boolean.TRUE.equals(experiment.getDeleteRetired()),
                    (s, deletes) -> s.getExperiment().setDeleteRetired(deletes ? true : null)));
        }
        return fields;
    }
}
