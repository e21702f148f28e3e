package org.fieldfuse.ui.internal.wizards;

import java.nio.file.Path;

import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.IExportWizard;
import org.eclipse.ui.IWorkbench;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.StudyJob;
import org.fieldfuse.study.result.PredictResult;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.UserPreferences;
import org.fieldfuse.ui.internal.WrittenFiles;

/** Writes the map of the active study from all of its readings, by the job behind {@code fieldfuse predict}. */
public final class ExportMapWizard extends Wizard implements IExportWizard {
    private EditorSession session;
    private ExportMapPage page;

    /** For Eclipse's list of export wizards. */
    public ExportMapWizard() {
        setWindowTitle("Export Map");
        setNeedsProgressMonitor(true);
    }

    public ExportMapWizard(EditorSession session) {
        this();
        this.session = session;
    }

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        session = StudyEditors.session(workbench.getActiveWorkbenchWindow().getActivePage().getActiveEditor())
                .orElse(null);
    }

    @Override
    public void addPages() {
        Ui.enterTypedText();
        page = new ExportMapPage(session);
        addPage(page);
    }

    public ExportMapPage page() {
        return page;
    }

    @Override
    public boolean performFinish() {
        Path file = page.file();
        if (!Ui.mayReplace(getWindowTitle(), page::requireFile)) {
            return false;
        }
        StudyJob<PredictResult> job = UserPreferences.configure(page.job());
        return WizardWork.run(page, getContainer(), "Mapping all readings", progress -> {
            PredictResult result = job.run(progress);
            Ui.later(() -> session.exported("Wrote " + Numbers.count(result.map().size(), "cell") + " from "
                    + Numbers.count(result.readings(), "reading") + " to " + file, progress.warnings()));
            return WrittenFiles.announce(file);
        }).isPresent();
    }
}
