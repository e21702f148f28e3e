package org.fieldfuse.ui.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.extensions.PluginFolders;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.DesignGeoJson;
import org.fieldfuse.io.internal.write.RouteFile;
import org.fieldfuse.io.internal.write.RouteSet;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.edit.PlannedRoutes;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.PromptDialog;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.UnsavedResults;
import org.fieldfuse.ui.internal.WrittenFiles;
import org.fieldfuse.ui.internal.wizards.ExportMapWizard;
import org.fieldfuse.ui.internal.wizards.NewStudyWizard;

/** The handlers of the commands in the File menu. */
public final class FileHandlers {
    private FileHandlers() {
    }

    /** New Study from Data. */
    public static final class NewStudy extends WindowHandler {
        @Override
        void execute(IWorkbenchWindow window) {
            new WizardDialog(window.getShell(), new NewStudyWizard()).open();
        }
    }

    /** Open Study. */
    public static final class OpenStudy extends WindowHandler {
        @Override
        void execute(IWorkbenchWindow window) {
            choose("Open Study", "*" + StudyFile.EXTENSION).ifPresent(new FileCommands(window)::open);
        }
    }

    /** Open Results. */
    public static final class OpenResults extends WindowHandler {
        @Override
        void execute(IWorkbenchWindow window) {
            Ui.chooseFolder("Open a Folder of Results", Path.of("")).ifPresent(new FileCommands(window)::openResults);
        }
    }

    /** Install Plug-in. */
    public static final class InstallPlugin extends WindowHandler {
        @Override
        void execute(IWorkbenchWindow window) {
            choose("Install Plug-in", "*.jar").ifPresent(jar -> FileCommands.install(jar,
                    name -> MessageDialog.openInformation(window.getShell(), "Install Plug-in", "Installed " + name
                            + " in " + PluginFolders.userFolder() + ". It is ready here and on the command line.")));
        }
    }

    /** Save Results and Report. */
    public static final class SaveResults extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            UnsavedResults.chooseFolder(session).ifPresent(folder -> FileCommands.saveResults(session.run(), folder));
        }
    }

    /** Export Map. */
    public static final class ExportMap extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            new WizardDialog(Ui.shell(), new ExportMapWizard(session)).open();
        }
    }

    /** Export Design as GeoJSON. */
    public static final class ExportDesign extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            ResolvedDesign design = session.resolved();
            List<Path> inputs = session.document().located().files();
            FileDialog dialog = new FileDialog(Ui.shell(), SWT.SAVE);
            dialog.setText("Export Design as GeoJSON");
            dialog.setFileName("design.geojson");
            dialog.setOverwrite(true);
            Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(file -> Ui.background("Export Design", task -> {
                OutputGuard.FORCED.keeping(inputs).requireWritable(file);
                DesignGeoJson.write(design.space(), design.partition(), design.supports(), design.data().plane().crs(),
                        file);
                return file;
            }, WrittenFiles::announce));
        }
    }

    /** Export Routes. */
    public static final class ExportRoutes extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            ResolvedDesign design = session.resolved();
            Map<String, Points> routes = PlannedRoutes.of(session.study(), design);
            List<String> astray = PlannedRoutes.astray(session.study(), design);
            if (routes.isEmpty() || !astray.isEmpty()) {
                throw new InputException(routes.isEmpty()
                ? "No agent has a drawn route. Choose Design > Plan Routes, or draw one."
                        : "The route of " + String.join(", ", astray)
                        + " leaves the bounds or the mask. Move its waypoints first.");
            }
            LocatedStudy located = session.document().located();
            new PromptDialog("Export Routes", "The name ends in " + String.join(", ", RouteFile.EXTENSIONS)
                    + ". The last two are for vehicles, and need the altitude. "
                    + "Routes know of no obstacle but the mask.").text("File", "routes.geojson")
                    .text("Altitude above the start, m", "").ask(typed -> {
                        RouteFile file = new RouteFile(located.resolve(typed.get(0).strip()));
                        RouteSet set = new RouteSet(design.space(), design.data().plane().crs(), routes, typed.get(1)
                        .isBlank() ? Double.NaN : Numbers.parse(typed.get(1), "The altitude"));
                        file.check(set);
                        return Ui.mayReplace("Export Routes", guard -> file.require(routes.keySet(), design.space(),
                                guard.keeping(located.files()))) ? file.write(set) : List.<Path>of();
                    }).filter(files -> !files.isEmpty()).ifPresent(files -> session.exported("Wrote " + files.stream()
                    .map(WrittenFiles::announce)
                            .map(Path::toString).collect(Collectors.joining(", ")), List.of()));
        }
    }

    private static Optional<Path> choose(String title, String pattern) {
        FileDialog dialog = new FileDialog(Ui.shell(), SWT.OPEN);
        dialog.setText(title);
        dialog.setFilterExtensions(new String[] {pattern, "*"});
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }
}
