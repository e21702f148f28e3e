package org.fieldfuse.ui.internal;

import org.fieldfuse.common.internal.extensions.PluginFolders;
import org.fieldfuse.covariance.internal.Remedy;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Installs the user's plug-ins before any study is opened. */
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        Remedy.speak(new FieldWords());
        PluginFolders.rescan();
    }

    @Override
    public void stop(BundleContext context) {
        // They stay until Equinox ends.
    }
}
