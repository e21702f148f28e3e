package org.fieldfuse.study.internal.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

import org.eclipse.core.runtime.Platform;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.AtomicFile;
import org.fieldfuse.io.internal.FileErrors;
import org.fieldfuse.io.internal.OutputException;
import org.osgi.framework.BundleException;

/** Copies a covariance bundle to the user's plug-in folder, and keeps it there if it works. */
public final class BundleImport {
    private BundleImport() {
    }

    /** Returns the ids of the families that it added, or fails with the reason and leaves nothing behind. */
    public static List<String> install(Path jar) {
        String name = FileErrors.reading(jar, "a bundle", () -> BundleInstaller.symbolicName(jar));
        Path target = Plugins.userFolder().resolve(name.replaceAll("[^\\w.-]", "_") + ".jar");
        if (Platform.getBundle(name) != null || Files.exists(target)) {
            throw new InputException("Bundle " + name + " is installed already. To replace it, close FieldFuse and "
                    + "replace its jar in " + Plugins.userFolder() + ".");
        }
        try {
            Files.createDirectories(Plugins.userFolder());
            AtomicFile.write(target, path -> Files.copy(jar, path, StandardCopyOption.REPLACE_EXISTING));
            List<String> warnings = new ArrayList<>();
            List<String> ids = Plugins.load(List.of(), warnings::add).all().stream()
                    .filter(family -> family.bundle().equals(name)).map(Families.Installed::id).toList();
            if (ids.isEmpty()) {
                BundleInstaller.uninstall(name);
                Files.delete(target);
                throw new InputException(warnings.stream().filter(warning -> warning.contains(name)).findFirst()
                        .orElse("Bundle " + name + " contributes no covariance."));
            }
            return ids;
        } catch (IOException | BundleException e) {
            throw new OutputException("Cannot install " + target + ": " + FileErrors.reason(e), e);
        }
    }
}
