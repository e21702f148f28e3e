package org.fieldfuse.editor.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.AtomicFile;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.model.internal.StudyFile;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.StudyDocument;
import org.fieldfuse.views.internal.StudyRun;
import org.fieldfuse.views.internal.Ui;

/** The study editor: a Design page and a Settings page on one document. */
public final class StudyEditor extends MultiPageEditorPart {
    public static final String ID = "org.fieldfuse.editor.study";

    private StudyDocument document;
    private EditorSession session;
    private DesignPage design;
    private SettingsPage settings;
    private AutoSave autoSave;
    private boolean wasDirty;

    /** Opens a study, or says why it cannot be opened and returns null. */
    public static StudyEditor open(IWorkbenchPage page, StudyInput input) {
        if (page.findEditor(input) == null && !Ui.attempt("Open", () -> input.load(Installation.families()))) {
            return null;
        }
        try {
            return page.openEditor(input, ID) instanceof StudyEditor editor ? editor : null;
        } catch (PartInitException e) {
            MessageDialog.openError(Ui.shell(), "Open", e.getMessage());
            return null;
        }
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        setSite(site);
        setInput(input);
        setPartName(input.getName());
        try {
            document = new StudyDocument(input().load(Installation.families()));
        } catch (InputException e) {
            throw new PartInitException(e.getMessage());
        }
        if (input().fresh() != null) {
            document.markUnsaved();
        }
    }

    @Override
    protected void createPages() {
        session = new EditorSession(document, getContainer());
        getSite().setSelectionProvider(session.selection());
        design = new DesignPage(getContainer(), session, this::locateData);
        setPageText(addPage(design.control()), "Design");
        settings = new SettingsPage(getContainer(), session);
        setPageText(addPage(settings.control()), "Settings");
        autoSave = new AutoSave(this, getContainer());
        session.onChange(getContainer(), () -> {
            if (wasDirty != isDirty()) {
                wasDirty = isDirty();
                firePropertyChange(PROP_DIRTY);
            }
        });
    }

    public EditorSession session() {
        return session;
    }

    public DesignPage design() {
        return design;
    }

    public SettingsPage settings() {
        return settings;
    }

    public void showSettings(boolean shown) {
        setActivePage(shown ? 1 : 0);
    }

    /** Leads to the element of a problem, or to the settings. */
    public void reveal(Problem problem) {
        getSite().getPage().activate(this);
        Optional<Element> element = Element.of(problem);
        showSettings(element.isEmpty());
        element.ifPresent(found -> session.selection().select(List.of(found)));
    }

    /** Takes in what is typed but not yet entered, and starts a run. */
    public void run() {
        FieldForm.commitFocused(getContainer().getDisplay());
        session.refresh();
        session.run().start(document.located());
    }

    /** Writes the draft of unsaved work now, and not at the next tick. */
    public void keepDraft() {
        autoSave.keepNow();
    }

    StudyInput input() {
        return (StudyInput) getEditorInput();
    }

    @Override
    public boolean isDirty() {
        return document.isDirty();
    }

    @Override
    public boolean isSaveAsAllowed() {
        return true;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        boolean saved = input().file() == null ? askAndSave() : autoSave.mayOverwrite() && saveTo(input().file());
        monitor.setCanceled(!saved);
    }

    @Override
    public void doSaveAs() {
        askAndSave();
    }

    /** Returns whether it was saved. */
    public boolean saveTo(Path file) {
        FieldForm.commitFocused(getContainer().getDisplay());
        return Ui.attempt("Save", () -> {
            AtomicFile.requireWritable(file, document.located().inputs());
            document.save(file);
            setInputWithNotify(StudyInput.of(file));
            setPartName(getEditorInput().getName());
            autoSave.saved();
            RecentFiles.add(file);
        });
    }

    private boolean askAndSave() {
        FileDialog dialog = new FileDialog(getSite().getShell(), SWT.SAVE);
        dialog.setText("Save Study As");
        dialog.setFilterExtensions(new String[] {"*" + StudyFile.EXTENSION});
        dialog.setFilterPath(document.located().folder().toAbsolutePath().toString());
        dialog.setFileName(Objects.toString(document.study().getName(), "study").replaceAll("[/\\\\]", "-")
                + StudyFile.EXTENSION);
        dialog.setOverwrite(true);
        String chosen = dialog.open();
        if (chosen == null) {
            return false;
        }
        Path file = Path.of(chosen.endsWith(StudyFile.EXTENSION) ? chosen : chosen + StudyFile.EXTENSION);
        return (chosen.endsWith(StudyFile.EXTENSION) || !Files.exists(file)
                || MessageDialog.openConfirm(getSite().getShell(),
                "Save Study As", file + " exists. Replace it?")) && saveTo(file);
    }

    private void locateData() {
        FileDialog dialog = new FileDialog(getSite().getShell(), SWT.OPEN);
        dialog.setText("Where is " + document.located().missing().map(Path::getFileName).map(Path::toString)
                .orElse("it") + "?");
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(found -> session.edit("Locate File",
                study -> new LocatedStudy(study, document.located().folder(), Installation.families())
                .relocate(found)));
    }

    @Override
    public <T> T getAdapter(Class<T> adapter) {
        if (adapter == StudyRun.class || adapter == EditorSession.class) {
            return adapter.cast(adapter == StudyRun.class ? session.run() : session);
        }
        if (adapter == IContentOutlinePage.class) {
            return adapter.cast(new OutlinePage(session));
        }
        return adapter == IPropertySheetPage.class ? adapter.cast(new PropertiesPage(session))
                : super.getAdapter(adapter);
    }
}
