package org.fieldfuse.workbench.internal;

import java.nio.file.Path;
import java.util.List;

import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.fieldfuse.ui.internal.Perspective;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.commands.FileCommands;
import org.fieldfuse.ui.internal.help.WelcomePage;

/** Sets up the window, and decides what it shows at first. */
final class Advisor extends WorkbenchAdvisor {
    private final List<Path> studies;

    Advisor(List<Path> studies) {
        this.studies = studies;
    }

    @Override
    public void initialize(IWorkbenchConfigurer configurer) {
        configurer.setSaveAndRestore(true);
    }

    @Override
    public String getInitialWindowPerspectiveId() {
        return Perspective.ID;
    }

    @Override
    public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
        configurer.setInitialSize(new Point(Math.min(1500, screen.width), Math.min(960, screen.height)));
        configurer.setShowProgressIndicator(true);
        configurer.setTitle("FieldFuse");
        return new WorkbenchWindowAdvisor(configurer);
    }

    @Override
    public void postStartup() {
        IWorkbenchPage page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
        // Later, so that a message does not hold up the start.
        Ui.later(() -> {
            FileCommands commands = new FileCommands(page.getWorkbenchWindow());
            if (studies.isEmpty()) {
                commands.resume();
            }
            commands.recoverDrafts();
            studies.forEach(commands::open);
            if (page.getEditorReferences().length == 0) {
                WelcomePage.open(page);
            }
        });
    }
}
