package org.fieldfuse.editor.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

import org.eclipse.core.runtime.Platform;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.study.internal.edit.Recovery;
import org.fieldfuse.study.internal.plugins.Plugins;
import org.osgi.framework.FrameworkUtil;

/** What all editors share: the installed covariances, and the folder of unsaved work. */
public final class Installation {
    private static final List<String> WARNINGS = new ArrayList<>();
    private static List<Path> folders = List.of();
    private static Families families;

    private Installation() {
    }

    /** Looks for covariance bundles in these folders too. */
    public static synchronized void setFolders(List<Path> more) {
        folders = more;
    }

    public static synchronized Families families() {
        return families != null ? families : reload();
    }

    /** Finds the families again, after a bundle was installed. */
    public static synchronized Families reload() {
        WARNINGS.clear();
        families = Plugins.load(folders, WARNINGS::add);
        return families;
    }

    /** What was wrong with the bundles. */
    public static synchronized List<String> warnings() {
        families();
        return List.copyOf(WARNINGS);
    }

    public static Recovery recovery() {
        return new Recovery(Platform.getStateLocation(FrameworkUtil.getBundle(Installation.class)).toPath()
                .resolve("drafts"));
    }
}
