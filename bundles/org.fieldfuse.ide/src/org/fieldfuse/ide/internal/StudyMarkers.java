package org.fieldfuse.ide.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.study.internal.edit.MissingFiles;

/** Marks the problems of the studies in a workspace. */
final class StudyMarkers {
    static final String TYPE = "org.fieldfuse.ide.problem";

    private StudyMarkers() {
    }

    static boolean isStudy(IResource resource) {
        return resource instanceof IFile && resource.getName().endsWith(StudyFile.EXTENSION);
    }

    /** For a file as it is on disk. Its data are looked for, and not read. */
    static void validate(IFile file) {
        schedule(file, () -> {
            try {
                LocatedStudy study = LocatedStudy.load(file.getLocation().toPath());
                return Stream.concat(StudyRules.validate(study.study()).stream().map(Problem::message),
                        MissingFiles.first(study).map(path -> "The file " + path + " does not exist.").stream())
                        .toList();
            } catch (InputException e) {
                return List.of(e.getMessage());
            }
        }, List.of());
    }

    /** For a study that is open. Its editor has read the data, and so knows more. */
    static void show(IFile file, List<String> problems, List<String> warnings) {
        schedule(file, () -> problems, warnings);
    }

    /** The file is the job's rule, so that later markers replace earlier ones. */
    private static void schedule(IFile file, Supplier<List<String>> problems, List<String> warnings) {
        Job job = Job.createSystem("Validating " + file.getName(), (ICoreRunnable) monitor -> {
            if (file.exists() && file.getLocation() != null) {
                List<String> errors = problems.get();
                file.getWorkspace().run((ICoreRunnable) inner -> {
                    mark(file, errors, IMarker.SEVERITY_ERROR);
                    mark(file, warnings, IMarker.SEVERITY_WARNING);
                }, file, IWorkspace.AVOID_UPDATE, monitor);
            }
        });
        job.setRule(file);
        job.schedule();
    }

    /** A marker that still holds is kept, since the user may be on the way to it. */
    private static void mark(IFile file, List<String> messages, int severity) throws CoreException {
        List<String> missing = new ArrayList<>(messages);
        for (IMarker marker : file.findMarkers(TYPE, false, IResource.DEPTH_ZERO)) {
            if (marker.getAttribute(IMarker.SEVERITY, -1) == severity
                    && !missing.remove(marker.getAttribute(IMarker.MESSAGE, ""))) {
                marker.delete();
            }
        }
        for (String message : missing) {
            file.createMarker(TYPE, Map.of(IMarker.MESSAGE, message, IMarker.SEVERITY, severity, IMarker.LOCATION,
                    "Study"));
        }
    }
}
