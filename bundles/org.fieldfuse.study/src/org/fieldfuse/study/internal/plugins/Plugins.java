package org.fieldfuse.study.internal.plugins;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Dictionary;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.io.internal.FileErrors;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Finds the covariance families in Equinox: the built-in ones, and those of jars in plug-in folders. */
public final class Plugins {
    public static final String EXTENSION_POINT = "org.fieldfuse.covariance.families";

    private Plugins() {
    }

    /** The product's dropins folder. */
    public static Path productFolder() {
        return new File(Platform.getInstallLocation().getURL().getPath(), "dropins").toPath();
    }

    /** The user's own folder, which works when the product's is read-only, and outlives an upgrade. */
    public static Path userFolder() {
        return home().resolve("dropins");
    }

    /** Where the user's own files are kept. The launcher sets it from FIELDFUSE_HOME. */
    public static Path home() {
        return Path.of(System.getProperty("fieldfuse.home", System.getProperty("user.home") + "/.fieldfuse"));
    }

    /**
     * Installs the jars of the usual folders and of some more, and reads the extension registry. Without Equinox, it
     * gives the built-in families.
     *
     * @param warn told of each jar or family that cannot be used; the rest go on working
     */
    public static Families load(List<Path> folders, Consumer<String> warn) {
        if (FrameworkUtil.getBundle(Plugins.class) == null) {
            return BuiltInFamilies.create();
        }
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new InputException("The plug-in folder " + folder + " does not exist.");
            }
        }
        List<Path> jars = Stream.concat(Stream.of(productFolder(), userFolder()), folders.stream())
                .flatMap(folder -> jars(folder, warn)).distinct().toList();
        List<Bundle> added = new BundleInstaller(warn).install(jars);
        IConfigurationElement[] elements = Platform.getExtensionRegistry().getConfigurationElementsFor(EXTENSION_POINT);
        Families families = new Families();
        // The built-in families come first, so that no plug-in can take one of their ids.
        Arrays.stream(elements).sorted(Comparator.comparing((IConfigurationElement element) ->
                !bundle(element).equals(Families.BUILT_IN)).thenComparing(Plugins::bundle))
                .forEach(element -> add(families, element, warn));
        added.stream().map(Bundle::getSymbolicName).filter(name -> Arrays.stream(elements)
                .noneMatch(element -> bundle(element).equals(name))).filter(Plugins::usesApi)
                .forEach(name -> warn.accept("Bundle " + name
                        + " contributes no covariance. It needs a plugin.xml that "
                        + "extends " + EXTENSION_POINT + ", and ';singleton:=true' after its Bundle-SymbolicName."));
        return families;
    }

    /** A jar that does not is a library which some plug-in needs. */
    private static boolean usesApi(String name) {
        Dictionary<String, String> headers = Platform.getBundle(name).getHeaders("");
        return (headers.get("Import-Package") + " " + headers.get("Require-Bundle")).contains(Families.BUILT_IN);
    }

    private static void add(Families families, IConfigurationElement element, Consumer<String> warn) {
        String name = "The covariance " + element.getAttribute("class") + " of bundle " + bundle(element);
        try {
            families.add((CovarianceFamily) element.createExecutableExtension("class"), bundle(element));
        } catch (CoreException | RuntimeException | LinkageError e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            warn.accept(name + " cannot be used. " + (e instanceof InputException ? e.getMessage() : cause));
        }
    }

    private static String bundle(IConfigurationElement element) {
        return element.getContributor().getName();
    }

    private static Stream<Path> jars(Path folder, Consumer<String> warn) {
        if (!Files.isDirectory(folder)) {
            return Stream.empty();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar")).map(file -> file.toAbsolutePath().normalize())
                    .sorted().toList().stream();
        } catch (IOException e) {
            warn.accept("Cannot list the plug-in folder " + folder + ": " + FileErrors.reason(e));
            return Stream.empty();
        }
    }
}
