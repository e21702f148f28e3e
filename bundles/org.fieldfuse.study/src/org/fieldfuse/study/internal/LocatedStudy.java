package org.fieldfuse.study.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

import org.eclipse.emf.ecore.util.EcoreUtil;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.read.ReadOptions;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyFile;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.FileData;
import org.fieldfuse.model.internal.study.Study;

/**
 * A study with what it needs from outside itself.
 *
 * @param folder where its relative paths start
 * @param families the covariances that are installed
 */
public record LocatedStudy(Study study, Path folder, Families families) {
    public static LocatedStudy load(Path file, Families families) {
        return new LocatedStudy(Studies.complete(StudyFile.load(file)), file.toAbsolutePath().getParent(), families);
    }

    /** A study of data files, named after the first, whose columns have no roles yet. Its agents keep all blocks. */
    public static LocatedStudy ofFiles(List<Path> files, Path folder, ReadOptions options, Families families) {
        Study study = Studies.create();
        FileData data = Studies.FACTORY.createFileData();
        files.forEach(file -> data.getPaths().add(file.toString()));
        data.setEncoding(options.encoding());
        data.setDecimal(options.decimal());
        data.setDateOrder(options.dateOrder());
        data.setMissing(options.missing().length == 0 ? null : Tuple.of(options.missing()));
        data.setSheet(options.sheet());
        study.setData(data);
        study.setName(String.valueOf(files.get(0).getFileName()).replaceFirst("(?<=.)\\..*", ""));
        study.getExperiment().setKeepAllBlocks(true);
        return new LocatedStudy(study, folder, families);
    }

    public Path resolve(String path) {
        try {
            return folder.resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw new InputException("'" + path + "' cannot be the name of a file here.", e);
        }
    }

    /** A copy that later edits do not change. */
    public LocatedStudy copy() {
        return new LocatedStudy(EcoreUtil.copy(study), folder, families);
    }

    /** A copy whose paths lead to the same files from another folder. */
    public LocatedStudy movedTo(Path other) {
        LocatedStudy moved = new LocatedStudy(EcoreUtil.copy(study), other, families);
        moved.rewritePaths(path -> moved.relative(resolve(path)));
        return moved;
    }

    /** The first file that the study reads and that is not there. */
    public Optional<Path> missing() {
        return inputs().stream().filter(file -> !Files.exists(file)).findFirst();
    }

    /** Takes a file for the first missing one, and finds other missing ones beside it. */
    public void relocate(Path found) {
        Optional<Path> first = missing();
        rewritePaths(path -> {
            Path old = resolve(path);
            Path beside = first.equals(Optional.of(old)) ? found : found.resolveSibling(old.getFileName());
            return !Files.exists(old) && Files.exists(beside) ? relative(beside) : path;
        });
    }

    private void rewritePaths(UnaryOperator<String> change) {
        if (study.getData() instanceof FileData data) {
            for (int i = 0; i < data.getPaths().size(); i++) {
                data.getPaths().set(i, change.apply(data.getPaths().get(i)));
            }
            Optional.ofNullable(data.getTestPath()).map(change).ifPresent(data::setTestPath);
        }
        Optional.ofNullable(study.getDomain().getMaskPath()).map(change).ifPresent(study.getDomain()::setMaskPath);
    }

    /** How this study would name a file: with forward slashes, and relative unless it is on another drive. */
    public String relative(Path file) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        return (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to).toString()
                .replace(File.separatorChar, '/');
    }

    /** Every file that the study reads. */
    public List<Path> inputs() {
        List<String> paths = new ArrayList<>();
        if (study.getData() instanceof FileData data) {
            paths.addAll(data.getPaths());
            paths.add(data.getTestPath());
        }
        paths.add(study.getDomain().getMaskPath());
        return paths.stream().filter(Objects::nonNull).map(this::resolve).toList();
    }

    public void save(Path file) {
        StudyFile.save(movedTo(file.toAbsolutePath().getParent()).study(), file);
    }
}
