package org.fieldfuse.ui.internal;

import java.io.IOException;

import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPersistentPreferenceStore;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.StudyJob;

/** The user's preferences. */
public final class UserPreferences {
    public static final String THREADS = "threads";
    public static final String BACKEND = "backend";
    /** The node has the name under which users' preferences are stored already. */
    public static final IPersistentPreferenceStore STORE = new ScopedPreferenceStore(InstanceScope.INSTANCE,
            "org.fieldfuse.views");

    private UserPreferences() {
    }

    /** Stores a value at once, so that it outlasts a crash. */
    public static void remember(String key, String value) {
        STORE.setValue(key, value);
        try {
            STORE.save();
        } catch (IOException e) {
            ILog.get().warn("The preferences could not be saved.", e);
        }
    }

    /** A job as the preferences ask for. */
    public static <R> StudyJob<R> configure(StudyJob<R> job) {
        return job.backend(backend()).threads(STORE.getInt(THREADS));
    }

    /** An engine as the preferences ask for, for work that is no job. */
    public static Engine engine(Progress progress) {
        return new Engine(backend(), STORE.getInt(THREADS), progress);
    }

    private static String backend() {
        return STORE.getString(BACKEND).isEmpty() ? null : STORE.getString(BACKEND);
    }
}
