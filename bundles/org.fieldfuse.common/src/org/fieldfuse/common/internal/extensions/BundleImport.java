package org.fieldfuse.common.internal.extensions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

import org.eclipse.core.runtime.Platform;
import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.osgi.framework.BundleException;

/** Copies a plug-in to the user's plug-in folder, and keeps it there if it works. */
public final class BundleImport {
    private BundleImport() {
    }

    /** Returns the name of the bundle, or fails with the reason and leaves nothing behind. */
    public static String install(Path jar) {
        String name = FileErrors.reading(jar, "a bundle", () -> BundleInstaller.symbolicName(jar));
        Path target = PluginFolders.userFolder().resolve(name.replaceAll("[^\\w.-]", "_") + ".jar");
        if (Platform.getBundle(name) != null || Files.exists(target)) {
            throw new InputException("Bundle " + name + " is installed already. To replace it, close FieldFuse and "
                    + "replace its jar in " + PluginFolders.userFolder() + ".");
        }
        try {
            Files.createDirectories(PluginFolders.userFolder());
            AtomicFile.write(target, path -> Files.copy(jar, path, StandardCopyOption.REPLACE_EXISTING));
            PluginFolders.rescan();
            Optional<String> fault = fault(name);
            if (fault.isPresent()) {
                BundleInstaller.uninstall(name);
                Files.delete(target);
                PluginFolders.rescan();
                throw new InputException(fault.get());
            }
            return name;
        } catch (IOException | BundleException e) {
            throw new OutputException("Cannot install " + target + ": " + FileErrors.reason(e), e);
        }
    }

    private static Optional<String> fault(String bundle) {
        Extensions.families();
        Extensions.placements();
        return Extensions.warnings().stream().filter(warning -> warning.contains(" " + bundle + " ")).findFirst()
                .or(() -> Extensions.declarations().stream().anyMatch(each -> each.bundle().equals(bundle))
                        ? Optional.empty() : Optional.of(PluginFolders.contributesNothing(bundle)));
    }
}
