package org.fieldfuse.common.internal.extensions;

import java.util.Arrays;
import java.util.List;

import org.eclipse.core.runtime.Platform;

/** Reads the contributions from Equinox's extension registry. */
final class RegistryDeclarations {
    private RegistryDeclarations() {
    }

    static List<Declaration> read() {
        return Arrays.stream(Platform.getExtensionRegistry().getExtensionPoints())
                .filter(point -> point.getUniqueIdentifier().startsWith(Declaration.PREFIX))
                .flatMap(point -> Arrays.stream(point.getConfigurationElements()).map(element -> new Declaration(
                        point.getUniqueIdentifier(), element.getAttribute("class"), element.getContributor().getName(),
                        () -> element.createExecutableExtension("class")))).toList();
    }
}
