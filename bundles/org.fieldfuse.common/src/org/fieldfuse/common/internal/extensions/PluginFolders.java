package org.fieldfuse.common.internal.extensions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Dictionary;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.osgi.framework.Bundle;

/** Installs the jars of plug-in folders in the running Equinox. */
public final class PluginFolders {
    private static List<Path> extraFolders = List.of();

    private PluginFolders() {
    }

    /** The user's own folder, which works when the product's is read-only, and outlives an upgrade. */
    public static Path userFolder() {
        return home().resolve("dropins");
    }

    /** Where the user's own files are kept. The launcher sets it from FIELDFUSE_HOME. */
    public static Path home() {
        return Path.of(System.getProperty("fieldfuse.home", System.getProperty("user.home") + "/.fieldfuse"));
    }

    /** Installs the jars of the usual folders and of some more. On a plain class path it does nothing. */
    public static synchronized void install(List<Path> folders) {
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new InputException("The plug-in folder " + folder + " does not exist.");
            }
        }
        extraFolders = folders;
        if (Extensions.isInEquinox()) {
            rescan();
        }
    }

    /** Looks through the same folders again. */
    public static synchronized void rescan() {
        List<String> warnings = new ArrayList<>();
        List<Bundle> added = new BundleInstaller(warnings::add).install(Stream.of(productFolder().stream(),
                Stream.of(userFolder()), extraFolders.stream()).flatMap(folders -> folders)
                .flatMap(folder -> jars(folder, warnings::add)).distinct().toList());
        Extensions.reset();
        warnings.forEach(Extensions::warn);
        added.stream().filter(PluginFolders::usesApi).map(Bundle::getSymbolicName)
                .filter(name -> Extensions.declarations().stream().noneMatch(each -> each.bundle().equals(name)))
                .forEach(name -> Extensions.warn(contributesNothing(name) + " It needs a plugin.xml that extends one "
                        + "of their extension points, and ';singleton:=true' after its Bundle-SymbolicName."));
    }

    static String contributesNothing(String bundle) {
        return "Bundle " + bundle + " contributes no covariance, reader, writer or placement.";
    }

    /** None in an Eclipse IDE, whose folder of that name belongs to p2. */
    private static Optional<Path> productFolder() {
        return Optional.ofNullable(System.getProperty("fieldfuse.launcher"))
                .map(launcher -> Path.of(launcher).resolveSibling("dropins"));
    }

    /** A jar that does not is a library which some plug-in needs. */
    private static boolean usesApi(Bundle bundle) {
        Dictionary<String, String> headers = bundle.getHeaders("");
        return (headers.get("Import-Package") + " " + headers.get("Require-Bundle")).contains(Declaration.PREFIX);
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
