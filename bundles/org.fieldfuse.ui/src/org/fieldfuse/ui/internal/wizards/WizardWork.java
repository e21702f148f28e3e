package org.fieldfuse.ui.internal.wizards;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

import org.eclipse.jface.wizard.IWizardContainer;
import org.eclipse.jface.wizard.WizardPage;
import org.fieldfuse.ui.internal.MonitorProgress;
import org.fieldfuse.ui.internal.Ui;

/** Runs a wizard's work under its progress bar. */
final class WizardWork {
    private WizardWork() {
    }

    /** The result; or nothing, with the reason on the page. */
    static <T> Optional<T> run(WizardPage page, IWizardContainer container, String task,
            Function<MonitorProgress, T> work) {
        List<T> result = new ArrayList<>();
        try {
            container.run(true, true, monitor -> {
                try {
                    result.add(work.apply(new MonitorProgress(monitor, task)));
                } catch (CancellationException e) {
                    throw new InterruptedException();
                }
            });
        } catch (InvocationTargetException e) {
            page.setErrorMessage(Ui.explain(e.getCause()));
        } catch (InterruptedException e) {
            page.setMessage("Cancelled.");
        }
        return result.stream().findFirst();
    }
}
