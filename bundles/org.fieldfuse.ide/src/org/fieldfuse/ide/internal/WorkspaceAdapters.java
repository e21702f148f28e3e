package org.fieldfuse.ide.internal;

import java.nio.file.Path;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ide.IGotoMarker;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.StudyInput;

/** Lets the editor and the wizard, which know no workspace, work with its files and markers. */
public final class WorkspaceAdapters implements IAdapterFactory {
    @Override
    public <T> T getAdapter(Object object, Class<T> type) {
        if (object instanceof StudyInput input) {
            return type.cast(WorkspaceFiles.of(input.file()).filter(IFile::exists).orElse(null));
        }
        if (object instanceof IFile file) {
            return type.cast(file.getLocation() == null ? null : file.getLocation().toPath());
        }
        IEditorPart editor = (IEditorPart) object;
        return type.cast(StudyEditors.session(editor).<IGotoMarker>map(session -> marker -> {
            String message = marker.getAttribute(IMarker.MESSAGE, "");
            session.whenCurrent(() -> session.problems().stream().filter(problem -> problem.message().equals(message))
                    .findFirst().ifPresent(editor.getAdapter(StudyEditors.ProblemRevealer.class)::reveal));
        }).orElse(null));
    }

    @Override
    public Class<?>[] getAdapterList() {
        return new Class<?>[] {IFile.class, IResource.class, Path.class, IGotoMarker.class};
    }
}
