package org.fieldfuse.ide.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IReusableEditor;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.FileEditorInput;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.WrittenFiles;
import org.fieldfuse.ui.internal.commands.FileCommands;

/** Keeps markers, projects and editors in step from the moment an IDE has started. */
public final class Startup implements IStartup {
    /** What each open editor last showed as markers. UI thread only. */
    private final Map<IEditorPart, List<Object>> marked = new HashMap<>();

    @Override
    public void earlyStartup() {
        IWorkspace workspace = ResourcesPlugin.getWorkspace();
        workspace.addResourceChangeListener(this::changed, IResourceChangeEvent.POST_CHANGE);
        WrittenFiles.addListener(WorkspaceFiles::refresh);
        try {
            workspace.getRoot().accept(proxy -> {
                if (proxy.getName().endsWith(StudyFile.EXTENSION) && StudyMarkers.isStudy(proxy.requestResource())) {
                    StudyMarkers.validate((IFile) proxy.requestResource());
                }
                return true;
            }, IResource.NONE);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
        Ui.later(() -> {
            StudyEditors.all().forEach(this::follow);
            StudyEditors.onOpen(this::follow);
            Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow()).map(FileCommands::new)
                    .ifPresent(FileCommands::recoverDrafts);
        });
    }

    private void changed(IResourceChangeEvent event) {
        try {
            event.getDelta().accept(delta -> {
                if (StudyMarkers.isStudy(delta.getResource()) && delta.getResource() instanceof IFile file) {
                    if ((delta.getFlags() & IResourceDelta.MOVED_TO) != 0) {
                        Ui.later(() -> moved(file, file.getWorkspace().getRoot().getFile(delta.getMovedToPath())));
                    } else if (delta.getKind() == IResourceDelta.ADDED
                            || (delta.getFlags() & IResourceDelta.CONTENT) != 0) {
                        Ui.later(() -> validateUnlessOpen(file));
                    }
                }
                return true;
            });
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
    }

    private void validateUnlessOpen(IFile file) {
        if (marked.keySet().stream().noneMatch(editor -> WorkspaceFiles.of(editor).equals(Optional.of(file)))) {
            StudyMarkers.validate(file);
        }
    }

    /** An editor follows its file when that is renamed or moved. */
    private void moved(IFile from, IFile to) {
        StudyEditors.all().stream().filter(editor -> from.equals(editor.getEditorInput().getAdapter(IFile.class))
                || WorkspaceFiles.of(editor).equals(Optional.of(from)))
                .forEach(editor -> ((IReusableEditor) editor).setInput(new FileEditorInput(to)));
    }

    private void follow(IEditorPart editor) {
        EditorSession session = editor.getAdapter(EditorSession.class);
        marked.put(editor, List.of());
        session.onChange(session.owner(), () -> WorkspaceFiles.of(editor).ifPresent(file -> {
            List<String> problems = session.problems().stream().map(Problem::message).toList();
            List<Object> now = List.of(file, file.exists(), problems, session.warnings());
            if (session.isCurrent() && !now.equals(marked.put(editor, now))) {
                StudyMarkers.show(file, problems, session.warnings());
            }
        }));
        // Unsaved edits may be dropped, and their problems must go with them.
        session.owner().addDisposeListener(event -> {
            marked.remove(editor);
            if (!PlatformUI.getWorkbench().isClosing()) {
                WorkspaceFiles.of(editor).ifPresent(StudyMarkers::validate);
            }
        });
    }
}
