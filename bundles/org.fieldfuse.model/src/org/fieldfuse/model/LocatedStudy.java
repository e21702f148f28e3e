package org.fieldfuse.model;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;

/**
 * A study with what it needs from outside itself: the folder where its relative paths start, and any readings that are
 * held in memory. Jobs take one of these, and work on a copy of it.
 */
public final class LocatedStudy {
    private final Study study;
    private final Path folder;
    private final Map<String, double[]> arrays;
    /** The files that it was loaded from or saved to, which saving may replace. */
    private final Set<Path> ownFiles = new HashSet<>();

    /**
     * Locates a study. Parts that it lacks, such as its team, are added to it with nothing set in them.
     *
     * @param folder where its relative paths start
     */
    public LocatedStudy(Study study, Path folder) {
        this(study, folder, Map.of());
    }

    private LocatedStudy(Study study, Path folder, Map<String, double[]> arrays) {
        this.study = study;
        this.folder = folder;
        this.arrays = arrays;
        for (EReference part : study.eClass().getEAllContainments()) {
            if (!study.eIsSet(part) && !part.getEReferenceType().isAbstract()) {
                study.eSet(part, EcoreUtil.create(part.getEReferenceType()));
            }
        }
    }

    /**
     * Opens a {@code .fieldfuse} file.
     *
     * @throws IllegalArgumentException if it is missing, damaged or of a newer format
     */
    public static LocatedStudy load(Path file) {
        LocatedStudy loaded = new LocatedStudy(StudyFile.load(file), file.toAbsolutePath().getParent());
        loaded.ownFiles.add(file.toAbsolutePath().normalize());
        return loaded;
    }

    /** The study itself, which may be changed. */
    public Study study() {
        return study;
    }

    /** Where its relative paths start. */
    public Path folder() {
        return folder;
    }

    /** By name, the columns that stand in for the study's data file; empty if it reads its files. */
    public Map<String, double[]> arrays() {
        return arrays;
    }

    /**
     * The same study, with readings in memory in place of its data files.
     *
     * @param columns by name, arrays of one length with NaN for a missing value. They are copied
     */
    public LocatedStudy withArrays(Map<String, double[]> columns) {
        if (columns.values().stream().map(column -> column.length).distinct().count() != 1) {
            throw new InputException("The readings need one column at least, and all columns the same length.");
        }
        Map<String, double[]> copies = new LinkedHashMap<>();
        columns.forEach((name, values) -> copies.put(name, values.clone()));
        return new LocatedStudy(study, folder, Collections.unmodifiableMap(copies));
    }

    /** A copy that later changes to this study do not reach. */
    public LocatedStudy copy() {
        return new LocatedStudy(EcoreUtil.copy(study), folder, arrays);
    }

    /** The file that a path in the study names. */
    public Path resolve(String path) {
        try {
            return folder.resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw new InputException("'" + path + "' cannot be the name of a file here.", e);
        }
    }

    /** How the study would name a file: with forward slashes, and relative unless it is on another drive. */
    public String relative(Path file) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        return (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to).toString()
                .replace(File.separatorChar, '/');
    }

    /** Every file that the study reads. */
    public List<Path> files() {
        List<Path> files = new ArrayList<>();
        copy().replaceFiles(file -> {
            files.add(file);
            return file;
        });
        return files;
    }

    /** Makes the study name another file in place of each of its {@link #files}. */
    public void replaceFiles(UnaryOperator<Path> change) {
        rewritePaths(path -> {
            Path file = change.apply(resolve(path));
            return file.equals(resolve(path)) ? path : relative(file);
        });
    }

    /** A copy whose paths lead to the same files from another folder. */
    public LocatedStudy movedTo(Path other) {
        LocatedStudy moved = new LocatedStudy(EcoreUtil.copy(study), other, arrays);
        moved.rewritePaths(path -> moved.relative(resolve(path)));
        return moved;
    }

    /**
     * Saves the study, with paths that lead from the file's folder. The earlier file stays whole if this fails.
     * Readings in memory are saved beside it, under its name with {@code .csv} added.
     *
     * @throws IllegalArgumentException if that would replace a file, other than one that this object was loaded from or
     *         saved to
     */
    public void save(Path file) {
        save(file, ownFiles.contains(file.toAbsolutePath().normalize()));
    }

    /** The same. With {@code force} it replaces any file but one that the study reads. */
    public void save(Path file, boolean force) {
        Path table = file.resolveSibling(file.getFileName() + ".csv");
        OutputGuard.of(force).keeping(files()).require(arrays.isEmpty() ? List.of(file) : List.of(file, table),
                OutputKind.STUDY);
        Study moved = movedTo(file.toAbsolutePath().getParent()).study();
        if (!arrays.isEmpty() && moved.getData() instanceof FileData data) {
            AtomicFile.write(table, this::writeArrays);
            data.getPaths().clear();
            data.getPaths().add(table.getFileName().toString());
        }
        StudyFile.write(moved, file);
        ownFiles.add(file.toAbsolutePath().normalize());
    }

    private void writeArrays(Path file) throws IOException {
        Stream<String> header = Stream.of(arrays.keySet().stream().map(name -> '"' + name.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",")));
        Stream<String> rows = IntStream.range(0, arrays.values().iterator().next().length).mapToObj(row -> arrays
                .values().stream().map(column -> Numbers.exact(column[row])).collect(Collectors.joining(",")));
        Files.write(file, (Iterable<String>) Stream.concat(header, rows)::iterator);
    }

    private void rewritePaths(UnaryOperator<String> change) {
        if (study.getData() instanceof FileData data) {
            for (int i = 0; i < data.getPaths().size() && arrays.isEmpty(); i++) {
                data.getPaths().set(i, change.apply(data.getPaths().get(i)));
            }
            ECollections.setEList(data.getJoinedPaths(), data.getJoinedPaths().stream().map(change).toList());
            Optional.ofNullable(data.getTestPath()).map(change).ifPresent(data::setTestPath);
            data.getCovariates().stream().filter(source -> source.getPath() != null && !source.getPath().isEmpty())
                    .forEach(source -> source.setPath(change.apply(source.getPath())));
        }
        Optional.ofNullable(study.getMap().getTargetsPath()).map(change).ifPresent(study.getMap()::setTargetsPath);
        Optional.ofNullable(study.getDomain().getMaskPath()).map(change).ifPresent(study.getDomain()::setMaskPath);
        Optional.ofNullable(study.getDomain().getPicturePath()).map(change)
                .ifPresent(study.getDomain()::setPicturePath);
    }
}
