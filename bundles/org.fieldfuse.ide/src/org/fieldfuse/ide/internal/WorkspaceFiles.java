package org.fieldfuse.ide.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IEditorPart;
import org.fieldfuse.ui.internal.StudyInput;

/** Goes between paths, editors and the files of a workspace. */
final class WorkspaceFiles {
    private WorkspaceFiles() {
    }

    static Optional<IFile> of(Path path) {
        return Optional.ofNullable(path).map(IPath::fromPath).map(ResourcesPlugin.getWorkspace().getRoot()
                ::getFileForLocation).filter(file -> file.getProject().isOpen());
    }

    static Optional<IFile> of(IEditorPart editor) {
        return StudyInput.from(editor.getEditorInput()).map(StudyInput::file).flatMap(WorkspaceFiles::of);
    }

    /** Shows in its project a file or folder that was written behind the workspace's back. */
    static void refresh(Path written) {
        IResource resource = ResourcesPlugin.getWorkspace().getRoot()
                .getContainerForLocation(IPath.fromPath(Files.isDirectory(written) ? written : written.getParent()));
        if (resource != null && resource.getProject() != null) {
            Job.createSystem("Refreshing " + resource.getName(),
                    (ICoreRunnable) monitor -> resource.refreshLocal(IResource.DEPTH_ONE, monitor)).schedule();
        }
    }
}
