package org.fieldfuse.workbench.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.fieldfuse.charts.internal.Report;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.editor.internal.EditorSession;
import org.fieldfuse.editor.internal.Installation;
import org.fieldfuse.editor.internal.RecentFiles;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.editor.internal.StudyInput;
import org.fieldfuse.io.internal.AtomicFile;
import org.fieldfuse.io.internal.write.DesignGeoJson;
import org.fieldfuse.model.internal.StudyFile;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.edit.Recovery;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.plugins.BundleImport;
import org.fieldfuse.study.internal.plugins.Plugins;
import org.fieldfuse.study.internal.result.ResultFiles;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.views.internal.MonitorProgress;
import org.fieldfuse.views.internal.StudyRun;
import org.fieldfuse.views.internal.Ui;
import org.fieldfuse.views.internal.UserPreferences;

/** What the File and Study menus do, beyond the editor's own saving. */
public final class FileCommands {
    private final IWorkbenchWindow window;

    public FileCommands(IWorkbenchWindow window) {
        this.window = window;
    }

    /** The editor on top, if there is one. */
    Optional<StudyEditor> editor() {
        return Optional.ofNullable(window.getActivePage()).map(IWorkbenchPage::getActiveEditor)
                .filter(StudyEditor.class::isInstance).map(StudyEditor.class::cast);
    }

    void newStudy() {
        new WizardDialog(window.getShell(), new NewStudyWizard(study -> StudyEditor.open(window.getActivePage(),
                new StudyInput(null, null, study)))).open();
    }

    void open() {
        choose("Open Study", "*" + StudyFile.EXTENSION).ifPresent(this::open);
    }

    public StudyEditor open(Path file) {
        StudyEditor editor = StudyEditor.open(window.getActivePage(), StudyInput.of(file));
        if (editor != null) {
            RecentFiles.add(file);
        }
        return editor;
    }

    public StudyEditor openExample(Example example) {
        return StudyEditor.open(window.getActivePage(), StudyInput.of(example));
    }

    /** Takes up the editor that was on top at the last exit. Until it is active, the Outline does not know it. */
    void resume() {
        editor().ifPresent(editor -> {
            window.getActivePage().activate(editor);
            if (editor.getEditorInput() instanceof StudyInput input && input.isAsRun()) {
                openResults(input.file().getParent());
            }
        });
    }

    /** Opens the work that was unsaved when a workbench last ended without closing. */
    public void recoverDrafts() {
        Recovery recovery = Installation.recovery();
        for (Recovery.Draft draft
                : recovery.drafts(message -> MessageDialog.openWarning(window.getShell(), "Recovery", message))) {
            StudyEditor editor = StudyEditor.open(window.getActivePage(), new StudyInput(draft.file(), null,
                    new LocatedStudy(draft.study(), draft.studyFolder(), Installation.families())));
            if (editor != null) {
                // A restored editor had the file open already, and takes the draft as an edit.
                editor.session().document().replace("Recover Unsaved Work", draft.study());
                editor.keepDraft();
                editor.session().refuse("This is unsaved work, recovered after FieldFuse ended unexpectedly.");
                recovery.discard(draft.id());
            }
        }
    }

    void openResults() {
        chooseFolder("Open a Folder of Results").ifPresent(this::openResults);
    }

    /** Opens the study as it was run, with its results. */
    public void openResults(Path folder) {
        Ui.background("Open Results", monitor -> ResultFiles.read(folder), results -> {
            StudyEditor editor = open(folder.resolve(ResultFiles.STUDY));
            if (editor != null) {
                editor.session().run().adopt(results, editor.session().document().located().copy());
            }
        });
    }

    void saveResults() {
        StudyRun run = editor().orElseThrow().session().run();
        Results results = run.results();
        LocatedStudy asRun = run.asRun();
        chooseFolder("Save Results and Report to a Folder")
                .filter(folder -> !Files.exists(folder.resolve(Report.FILE_NAME))
                || MessageDialog.openConfirm(window.getShell(), "Save Results", folder + " has results. Replace them?"))
                .ifPresent(folder -> saveResults(results, asRun, folder));
    }

    public static void saveResults(Results results, LocatedStudy asRun, Path folder) {
        Ui.background("Save Results", monitor -> {
            try (Engine engine = UserPreferences.engine(new MonitorProgress(monitor, "Writing the report"))) {
                ResultFiles.requireWritable(folder, asRun.inputs());
                ResultFiles.write(results, asRun, folder);
                Report.write(results, folder, engine.workers());
                return folder;
            }
        }, written -> { });
    }

    void exportDesign() {
        EditorSession session = editor().orElseThrow().session();
        ResolvedDesign resolved = session.resolved();
        List<Path> inputs = session.document().located().inputs();
        FileDialog dialog = new FileDialog(window.getShell(), SWT.SAVE);
        dialog.setText("Export Design as GeoJSON");
        dialog.setFileName("design.geojson");
        dialog.setOverwrite(true);
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(file -> Ui.background("Export Design", monitor -> {
            AtomicFile.requireWritable(file, inputs);
            DesignGeoJson.write(resolved.space(), resolved.partition(), resolved.supports(), resolved.data().epsg(),
                    file);
            return file;
        }, written -> { }));
    }

    void installBundle() {
        choose("Install Covariance Bundle", "*.jar").ifPresent(jar -> install(jar, ids -> MessageDialog.openInformation(
                window.getShell(), "Install Covariance Bundle", "Installed " + String.join(", ", ids) + " in "
                        + Plugins.userFolder() + ". It is ready on the Settings page and on the command line.")));
    }

    /** Installs a bundle, and offers its families in every open study. */
    public void install(Path jar, Consumer<List<String>> done) {
        Ui.background("Install Covariance Bundle", monitor -> BundleImport.install(jar), ids -> {
            Families families = Installation.reload();
            for (IEditorReference reference : window.getActivePage().getEditorReferences()) {
                if (reference.getEditor(false) instanceof StudyEditor editor) {
                    editor.session().document().setFamilies(families);
                }
            }
            done.accept(ids);
        });
    }

    private Optional<Path> choose(String title, String pattern) {
        FileDialog dialog = new FileDialog(window.getShell(), SWT.OPEN);
        dialog.setText(title);
        dialog.setFilterExtensions(new String[] {pattern, "*"});
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }

    private Optional<Path> chooseFolder(String title) {
        DirectoryDialog dialog = new DirectoryDialog(window.getShell());
        // GTK would start among the recent files, where a typed folder cannot be opened.
        dialog.setFilterPath(Path.of("").toAbsolutePath().toString());
        dialog.setText(title);
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }
}
