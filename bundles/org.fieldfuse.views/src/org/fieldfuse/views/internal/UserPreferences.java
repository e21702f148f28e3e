package org.fieldfuse.views.internal;

import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;

/** The user's preferences. */
public final class UserPreferences {
    public static final String THREADS = "threads";
    public static final String BACKEND = "backend";
    public static final IPreferenceStore STORE = new ScopedPreferenceStore(InstanceScope.INSTANCE,
            "org.fieldfuse.views");

    private UserPreferences() {
    }

    /** An engine as the preferences ask for. */
    public static Engine engine(Progress progress) {
        return new Engine(STORE.getString(BACKEND).isEmpty() ? null : STORE.getString(BACKEND), STORE.getInt(THREADS),
                progress);
    }
}
