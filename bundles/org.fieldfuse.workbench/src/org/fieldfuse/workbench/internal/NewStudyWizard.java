package org.fieldfuse.workbench.internal;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;

import org.eclipse.jface.wizard.Wizard;
import org.fieldfuse.model.internal.StudyValidator;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.design.Designer;
import org.fieldfuse.views.internal.MonitorProgress;
import org.fieldfuse.views.internal.Ui;
import org.fieldfuse.views.internal.UserPreferences;

/** From a data file to a designed study. */
public final class NewStudyWizard extends Wizard {
    private final DataPage page = new DataPage();
    private final Consumer<LocatedStudy> done;

    public NewStudyWizard(Consumer<LocatedStudy> done) {
        this.done = done;
        setWindowTitle("New Study from Data");
        setNeedsProgressMonitor(true);
        addPage(page);
    }

    public DataPage page() {
        return page;
    }

    @Override
    public boolean performFinish() {
        Supplier<LocatedStudy> request = page.request();
        List<LocatedStudy> made = new ArrayList<>();
        try {
            getContainer().run(true, true, monitor -> {
                try (Engine engine = UserPreferences.engine(new MonitorProgress(monitor, "Designing the study"))) {
                    LocatedStudy located = request.get();
                    StudyValidator.require(located.study(), located.families());
                    Designer designer = new Designer(located, new DatasetLoader(located, engine).load(), engine);
                    designer.record(designer.design());
                    made.add(located);
                } catch (CancellationException e) {
                    throw new InterruptedException();
                }
            });
        } catch (InvocationTargetException e) {
            page.setErrorMessage(Ui.explain(e.getCause()));
        } catch (InterruptedException e) {
            page.setMessage("Cancelled.");
        }
        made.forEach(done);
        return !made.isEmpty();
    }
}
