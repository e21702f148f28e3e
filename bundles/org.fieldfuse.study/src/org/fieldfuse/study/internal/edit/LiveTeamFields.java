package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LiveSettings;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.study.internal.live.Deployment;

/** The form that sets how a live team talks, and what it keeps. */
final class LiveTeamFields {
    private LiveTeamFields() {
    }

    static List<Field> of(Study study) {
        LiveSettings live = study.getLive();
        List<Field> fields = new ArrayList<>(List.of(
                Field.optional("Messages", "Deploying chooses compact ones, which round within 1% of the map's sd",
                Field.AUTOMATIC,
                        MessageFormat.VALUES.stream().map(MessageFormat::getLiteral).toList(),
                        live.isSetMessages() ? live.getMessages().getLiteral() : null, LiveTeamFields::setMessages),
                Field.whole("Hysteresis", "Readings taken elsewhere before a hand-over. Empty: "
                + Deployment.HYSTERESIS + " live, 0 simulated",
                        live.getHysteresis(), (s, readings) -> s.getLive().setHysteresis(readings)),
                Field.number("Seconds at risk", "With replication, the most readings that a death can lose. Empty: "
                + Numbers.exact(Rules.COPY_SECONDS),
                        live.getCopySeconds(), (s, seconds) -> s.getLive().setCopySeconds(seconds)),
                Field.whole("Learn from", "So many first readings of each agent, with no pilot. Empty: from the data",
                live.getPilotReadings(),
                        (s, readings) -> s.getLive().setPilotReadings(readings))));
        if (Studies.timeInput(study) >= 0 || live.getKeptIntervals() != null) {
            fields.add(Field.whole("Intervals kept",
                    "At hand, as time runs on. 0: it ends at its bound. Empty: chosen on deploying",
                    live.getKeptIntervals(), (s, kept) -> s.getLive().setKeptIntervals(kept)));
            fields.add(Field.flag("Delete older intervals", "Otherwise agents archive them, and they can be mapped",
                    live.isDeleteRetired(),
                    (s, deletes) -> s.getLive().setDeleteRetired(deletes)));
        }
        return fields;
    }

    private static void setMessages(Study study, String format) {
        if (format == null) {
            study.getLive().unsetMessages();
        } else {
            study.getLive().setMessages(MessageFormat.get(format));
        }
    }
}
