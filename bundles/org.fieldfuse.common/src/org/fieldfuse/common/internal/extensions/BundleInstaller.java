package org.fieldfuse.common.internal.extensions;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;

import org.fieldfuse.common.internal.FileErrors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs jars in the running framework, where they are, for this run only. */
final class BundleInstaller {
    private final BundleContext context = FrameworkUtil.getBundle(BundleInstaller.class).getBundleContext();
    private final Consumer<String> warn;

    BundleInstaller(Consumer<String> warn) {
        this.warn = warn;
    }

    /** Returns the bundles that resolved. */
    List<Bundle> install(List<Path> jars) {
        Map<Bundle, Path> installed = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                installed.put(install(jar), jar);
            } catch (IOException | BundleException | RuntimeException e) {
                warn.accept("The bundle " + jar + " cannot be installed: " + FileErrors.reason(e));
            }
        }
        if (!installed.isEmpty()) {
            context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class)
                    .resolveBundles(installed.keySet());
        }
        return installed.keySet().stream().filter(bundle -> isResolved(bundle, installed.get(bundle))).toList();
    }

    static void uninstall(String name) throws BundleException {
        for (Bundle bundle : FrameworkUtil.getBundle(BundleInstaller.class).getBundleContext().getBundles()) {
            if (name.equals(bundle.getSymbolicName())) {
                bundle.uninstall();
            }
        }
    }

    /** The symbolic name of the bundle in a jar. */
    static String symbolicName(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            Manifest manifest = file.getManifest();
            String name = manifest == null ? null : manifest.getMainAttributes()
                    .getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (name == null) {
                throw new IOException("its manifest has no Bundle-SymbolicName");
            }
            return name.split(";")[0].strip();
        } catch (ZipException e) {
            throw new IOException("it is corrupt, or is not a jar", e);
        }
    }

    private Bundle install(Path jar) throws IOException, BundleException {
        String location = "reference:file:" + jar;
        String name = symbolicName(jar);
        for (Bundle other : context.getBundles()) {
            if (name.equals(other.getSymbolicName()) && !other.getLocation().equals(location)) {
                throw new IOException("it is a duplicate of bundle " + name + ", which is installed already");
            }
        }
        return context.installBundle(location);
    }

    /** Starting an unresolved bundle is how the framework is made to say what it lacks. */
    private boolean isResolved(Bundle bundle, Path jar) {
        if (bundle.getState() != Bundle.INSTALLED) {
            return true;
        }
        try {
            bundle.start(Bundle.START_TRANSIENT);
            return true;
        } catch (BundleException e) {
            warn.accept("Bundle " + bundle.getSymbolicName() + " (" + jar + ") has a missing dependency: "
                    + String.valueOf(e.getMessage()).replaceFirst("(?s).*?Unresolved requirement: ", "").strip()
                            .replaceAll("\\s+", " ") + ".");
            return false;
        }
    }
}
