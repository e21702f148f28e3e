package org.fieldfuse.ui.internal;

import java.util.function.Consumer;

import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.StudyDocument;

/** Keeps an edit from replacing the agents of a data file by simulated ones, unless the user says so. */
final class RecordedAgents {
    private RecordedAgents() {
    }

    /** Returns whether the edit was made. The design is null if it is not known. */
    static boolean editWithConsent(StudyDocument document, ResolvedDesign design, String label,
            Consumer<Study> change) {
        int recorded = design == null ? 0 : design.recordedAgents(document.study()).size();
        boolean[] replaces = {false};
        try {
            document.edit(label, study -> {
                change.accept(study);
                replaces[0] = recorded > 0 && Studies.isExplored(study);
                if (replaces[0]) {
                    // That takes the edit back, so that nothing sees it while the question is open.
                    throw new InputException("The edit waits for an answer.");
                }
            });
            return true;
        } catch (InputException e) {
            if (!replaces[0]) {
                throw e;
            }
        }
        boolean isWanted = MessageDialog.open(MessageDialog.WARNING, Ui.shell(), "Replace the Recorded Agents?",
                "The data have " + Numbers.count(recorded, "recorded agent") + ". With a route, a run no longer "
                        + "replays them: simulated agents read only the places that they pass, and the map may be far "
                        + "worse.", SWT.NONE, "&Keep Recorded Agents", "&Replace Them") == 1;
        if (isWanted) {
            document.edit(label, change);
        }
        return isWanted;
    }
}
