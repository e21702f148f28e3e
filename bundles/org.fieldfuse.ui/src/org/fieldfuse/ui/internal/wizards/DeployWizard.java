package org.fieldfuse.ui.internal.wizards;

import java.nio.file.Path;

import org.eclipse.jface.wizard.Wizard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.StudyJob;
import org.fieldfuse.study.result.DeployResult;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.UserPreferences;
import org.fieldfuse.ui.internal.WrittenFiles;

/** Writes the active study for a live team, by the job behind {@code fieldfuse deploy}. */
public final class DeployWizard extends Wizard {
    private final EditorSession session;
    private final DeployPage page;

    public DeployWizard(EditorSession session) {
        this.session = session;
        page = new DeployPage(session);
        setWindowTitle("Deploy for a Team");
        setNeedsProgressMonitor(true);
    }

    @Override
    public void addPages() {
        Ui.enterTypedText();
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        Path file = page.file();
        if (!Ui.mayReplace(getWindowTitle(), guard -> guard.require(file, OutputKind.STUDY))) {
            return false;
        }
        StudyJob<DeployResult> job = UserPreferences.configure(page.job().force(true));
        return WizardWork.run(page, getContainer(), "Designing for the mission", progress -> {
            DeployResult result = job.run(progress);
            Ui.later(() -> session.exported("Wrote " + file.getFileName() + (result.areas() == 0 ? ". The team will "
                    + "learn its prior" : " with " + Numbers.count(result.areas(), "area") + ". A summary takes about "
                    + Numbers.bytes(result.summaryBytes()) + ", and " + Numbers.count(result.expectedReadings(),
                    "reading") + " about "
                    + Numbers.bytes(result.missionBytes()) + " of traffic"), progress.warnings()));
            return WrittenFiles.announce(file);
        }).isPresent();
    }
}
