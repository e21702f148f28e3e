package org.fieldfuse.common.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;

/**
 * Decides, before any work is done, whether an output may be written. It replaces only an empty file or FieldFuse's own
 * output of the same kind, unless it is forced, and never an input.
 */
public record OutputGuard(List<Path> inputs, boolean isForced) {
    public static final OutputGuard USUAL = new OutputGuard(List.of(), false);
    public static final OutputGuard FORCED = new OutputGuard(List.of(), true);

    public static OutputGuard of(boolean isForced) {
        return isForced ? FORCED : USUAL;
    }

    /** With some more inputs. */
    public OutputGuard keeping(Collection<Path> more) {
        return new OutputGuard(Stream.concat(inputs.stream(), more.stream()).toList(), isForced);
    }

    public void require(Path file, OutputKind kind) {
        require(List.of(file), kind);
    }

    /** Throws an {@link OccupiedException} if only force is lacking. */
    public void require(List<Path> files, OutputKind kind) {
        files.forEach(this::requireWritable);
        List<Path> taken = files.stream().filter(file -> !isForced && Files.isRegularFile(file)
                && file.toFile().length() > 0 && !kind.isOwn(file)).toList();
        if (taken.isEmpty()) {
            return;
        }
        String others = taken.stream().skip(1).map(file -> file.getFileName().toString())
                .collect(Collectors.joining(", "));
        throw new OccupiedException(taken.get(0) + " is there already, and " + (kind == OutputKind.STUDY
                ? "may hold your work." : "is not " + kind.name() + " that FieldFuse wrote.")
                + (others.isEmpty() ? "" : " The same holds for " + others + "."));
    }

    /** What force cannot change. */
    public void requireWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("Cannot write " + file + ": it is a folder. Name a file.");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (!Files.isDirectory(folder)) {
            throw new InputException("Cannot write " + file + ": the folder " + folder + " does not exist.");
        }
        boolean isWritable = Files.isWritable(folder) && (!Files.exists(file) || Files.isWritable(file));
        if (!isWritable && !AtomicFile.isDevice(file)) {
            throw new InputException("Cannot write " + file + ": permission denied.");
        }
        if (Files.exists(file) && inputs.stream().filter(Files::exists).anyMatch(input -> holds(input, file))) {
            throw new InputException("The output " + file + " is also an input, and would be overwritten. "
                    + "Choose another name.");
        }
    }

    /** An input can be a folder of files. */
    private static boolean holds(Path input, Path file) {
        try {
            return Files.isSameFile(file, input) || Files.isDirectory(input)
                    && file.toRealPath().startsWith(input.toRealPath());
        } catch (IOException e) {
            throw new InputException("Cannot read " + input + ": " + FileErrors.reason(e), e);
        }
    }
}
