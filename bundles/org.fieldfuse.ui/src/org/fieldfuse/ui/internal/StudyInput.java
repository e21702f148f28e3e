package org.fieldfuse.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IElementFactory;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IPathEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.ResultFolder;

/**
 * What an editor opens: a file, an example, or a study that has no file yet.
 *
 * @param file null if there is none
 * @param example the id of an example, or null
 * @param fresh the content of a new or recovered study, or null to load it
 */
public record StudyInput(Path file, String example, LocatedStudy fresh) implements IEditorInput, IPersistableElement {
    private static final String FACTORY = "org.fieldfuse.editor.input";

    /** Restores inputs when the workbench starts again. */
    public static final class Factory implements IElementFactory {
        @Override
        public IAdaptable createElement(IMemento memento) {
            String path = memento.getString("file");
            return new StudyInput(path == null ? null : Path.of(path), memento.getString("example"), null);
        }
    }

    public static StudyInput of(Path file) {
        return new StudyInput(file.toAbsolutePath().normalize(), null, null);
    }

    public static StudyInput of(Example example) {
        return new StudyInput(null, example.id(), null);
    }

    /** The study that an input of any kind names; nothing if it is no local file. */
    public static Optional<StudyInput> from(IEditorInput input) {
        return input instanceof StudyInput own ? Optional.of(own)
                : Optional.ofNullable(Adapters.adapt(input, IPathEditorInput.class)).map(IPathEditorInput::getPath)
                        .map(path -> of(path.toPath()));
    }

    public LocatedStudy load() {
        return fresh != null ? fresh.copy() : file != null ? LocatedStudy.load(file)
                : new LocatedStudy(Example.named(example).create(), Path.of("").toAbsolutePath());
    }

    @Override
    public boolean exists() {
        return example != null || file != null && Files.exists(file);
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
        return Ui.icon("study");
    }

    /** Whether the file is the study in a folder of results. */
    public boolean isAsRun() {
        return file != null && file.endsWith(ResultFolder.STUDY) && file.getNameCount() > 1;
    }

    @Override
    public String getName() {
        if (isAsRun()) {
            return file.getParent().getFileName() + " (as run)";
        }
        return file != null ? file.getFileName().toString() : example != null ? example + " (example)"
                : Objects.toString(fresh.study().getName(), "untitled");
    }

    @Override
    public IPersistableElement getPersistable() {
        return file != null || example != null ? this : null;
    }

    @Override
    public String getToolTipText() {
        return file != null ? file.toString() : getName();
    }

    @Override
    public <T> T getAdapter(Class<T> adapter) {
        return Platform.getAdapterManager().getAdapter(this, adapter);
    }

    @Override
    public String getFactoryId() {
        return FACTORY;
    }

    @Override
    public void saveState(IMemento memento) {
        memento.putString(file != null ? "file" : "example", file != null ? file.toString() : example);
    }

    /** A file is opened once, whatever content came with it. */
    @Override
    public boolean equals(Object other) {
        return other instanceof StudyInput input && (file == null && example == null ? fresh == input.fresh
                : Objects.equals(file, input.file) && Objects.equals(example, input.example));
    }

    @Override
    public int hashCode() {
        return Objects.hash(file, example);
    }
}
