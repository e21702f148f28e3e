package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.Collection;

import org.fieldfuse.common.internal.OutputGuard;

import picocli.CommandLine.Option;

/** The option of every command that writes files. */
final class ForceOption {
    @Option(names = "--force", order = 80,
            description = "Replace a study, or a file that is not FieldFuse's own output of the same kind.")
    private boolean isForced;

    boolean isForced() {
        return isForced;
    }

    OutputGuard keeping(Collection<Path> inputs) {
        return OutputGuard.of(isForced).keeping(inputs);
    }
}
