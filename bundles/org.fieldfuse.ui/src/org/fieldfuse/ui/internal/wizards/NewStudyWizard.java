package org.fieldfuse.ui.internal.wizards;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.StudyInput;
import org.fieldfuse.ui.internal.UserPreferences;

/** From a data file to a study. Its design is left to be chosen, as it is for the same file on the command line. */
public final class NewStudyWizard extends Wizard implements INewWizard {
    private final DataPage page = new DataPage();

    public NewStudyWizard() {
        setWindowTitle("New Study from Data");
        setNeedsProgressMonitor(true);
        addPage(page);
    }

    /** Starts from a file that is selected in an IDE. */
    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        Optional.ofNullable(Adapters.adapt(selection.getFirstElement(), Path.class)).filter(Files::isRegularFile)
                .filter(file -> !file.toString().endsWith(StudyFile.EXTENSION)).ifPresent(page::startWith);
    }

    public DataPage page() {
        return page;
    }

    @Override
    public boolean performFinish() {
        Supplier<LocatedStudy> request = page.request();
        Optional<LocatedStudy> made = WizardWork.run(page, getContainer(), "Reading the data", progress -> {
            try (Engine engine = UserPreferences.engine(progress)) {
                LocatedStudy located = request.get();
                // What is wrong with the readings is said here, where the columns can still be changed.
                Pipeline.of(located, Settings.Purpose.RUN, engine).data();
                return located;
            }
        });
        made.ifPresent(study -> StudyEditors.open(PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage(),
                new StudyInput(null, null, study)));
        return made.isPresent();
    }
}
