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
import org.eclipse.ui.IReusableEditor;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.MissingFiles;
import org.fieldfuse.study.internal.edit.StudyDocument;
import org.fieldfuse.ui.internal.AutoSave;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.RecentFiles;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.StudyInput;
import org.fieldfuse.ui.internal.StudyState;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.WrittenFiles;
import org.fieldfuse.ui.internal.help.ManualWindow;

/** The study editor: a Design page and a Settings page on one document. */
public final class StudyEditor extends MultiPageEditorPart implements IReusableEditor {
    private StudyDocument document;
    private EditorSession session;
    private DesignPage design;
    private SettingsPage settings;
    private AutoSave autoSave;
    private boolean wasDirty;

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        setSite(site);
        super.setInput(input);
        setPartName(input.getName());
        if (StudyInput.from(input).isEmpty()) {
            throw new PartInitException(input.getName() + " is not a file on this machine. Copy it to one, beside its "
                    + "data, and open that.");
        }
        try {
            document = new StudyDocument(input().load());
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
        design = new DesignPage(getContainer(), getEditorSite(), session, this::locateData);
        setPageText(addPage(design.control()), "Design");
        settings = new SettingsPage(getContainer(), session);
        setPageText(addPage(settings.control()), "Settings");
        setPartProperty(ManualWindow.SECTION, "Design page");
        autoSave = new AutoSave(this, session, getContainer());
        StudyState.publish(session, getSite().getWorkbenchWindow(), getContainer());
        StudyEditors.opened(this);
        session.onChange(getContainer(), () -> {
            if (wasDirty != isDirty()) {
                wasDirty = isDirty();
                firePropertyChange(PROP_DIRTY);
            }
        });
    }

    @Override
    protected void pageChange(int index) {
        super.pageChange(index);
        setPartProperty(ManualWindow.SECTION, getPageText(index) + " page");
    }

    /** Follows its file to another name or folder. The paths in the study stay as they are written. */
    @Override
    public void setInput(IEditorInput moved) {
        setInputWithNotify(moved);
        setPartName(moved.getName());
        document.movedTo(input().file().getParent());
        autoSave.saved();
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
        showSettings(element.filter(found -> !(found instanceof Element.OfObject)).isEmpty());
        element.ifPresent(found -> session.selection().select(List.of(found)));
    }

    private StudyInput input() {
        return StudyInput.from(getEditorInput()).orElseThrow();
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
        Ui.enterTypedText();
        return Ui.attempt("Save", () -> {
            document.save(file);
            if (input().fresh() != null || !StudyInput.of(file).equals(input())) {
                setInputWithNotify(StudyInput.of(file));
            }
            setPartName(getEditorInput().getName());
            autoSave.saved();
            RecentFiles.add(WrittenFiles.announce(file));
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
        dialog.setText("Where is " + MissingFiles.first(document.located()).map(Path::getFileName).map(Path::toString)
                .orElse("it") + "?");
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(found -> session.edit("Locate File",
                study -> MissingFiles.relocate(new LocatedStudy(study, document.located().folder()), found)));
    }

    @Override
    public <T> T getAdapter(Class<T> adapter) {
        if (adapter == EditorSession.class || adapter == AutoSave.class) {
            return adapter.cast(adapter == AutoSave.class ? autoSave : session);
        }
        if (adapter == StudyEditors.ProblemRevealer.class) {
            return adapter.cast((StudyEditors.ProblemRevealer) this::reveal);
        }
        if (adapter == IContentOutlinePage.class) {
            return adapter.cast(new OutlinePage(session));
        }
        return adapter == IPropertySheetPage.class ? adapter.cast(new PropertiesPage(session))
                : super.getAdapter(adapter);
    }
}
