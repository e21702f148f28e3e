package org.fieldfuse.model;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.FeatureNotFoundException;
import org.eclipse.emf.ecore.xmi.IllegalValueException;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;

/** Reads and writes {@code .fieldfuse} files. */
public final class StudyFile {
    /** What the name of a study file ends in. */
    public static final String EXTENSION = ".fieldfuse";
    /** Raise it with any change that an earlier release could not read, and keep a fixture of each version. */
    static final int FORMAT_VERSION = 6;

    private StudyFile() {
    }

    /** Loads a study. It may be invalid, but nothing in the file is dropped. */
    public static Study load(Path file) {
        return FileErrors.reading(file, "a FieldFuse study", () -> {
            FileErrors.requireSmall(file);
            byte[] bytes = Files.readAllBytes(file);
            int version = StudyFileCheck.check(file, bytes);
            return parse(file, version < FORMAT_VERSION ? StudyMigration.upgrade(bytes) : bytes);
        });
    }

    /** Reads what {@link #bytes} gave. */
    public static Study of(byte[] bytes) {
        try {
            return parse(Path.of("study"), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Study parse(Path file, byte[] bytes) throws IOException {
        XMIResourceImpl resource = new XMIResourceImpl();
        StudyPackage.eINSTANCE.eClass();
        try {
            resource.load(new ByteArrayInputStream(bytes), Map.of(XMLResource.OPTION_PARSER_FEATURES,
                    Map.of("http://apache.org/xml/features/disallow-doctype-decl", true),
                    XMLResource.OPTION_USE_PACKAGE_NS_URI_AS_LOCATION, false));
        } catch (Resource.IOWrappedException e) {
            throw new InputException(file + " is damaged: " + describe(e.getCause()), e);
        }
        Study study = (Study) resource.getContents().remove(0);
        study.setFormatVersion(FORMAT_VERSION);
        return study;
    }

    /**
     * Saves a study, valid or not, in a new file or in place of an earlier study. That stays whole if this fails.
     * One with a mission key can be read by its owner alone.
     *
     * @throws IllegalArgumentException if the file is there, and is no study
     */
    public static void save(Study study, Path file) {
        OutputGuard.USUAL.require(file, new OutputKind("a study", Pattern.quote('"' + StudyPackage.eNS_URI + '"')));
        write(study, file);
    }

    static void write(Study study, Path file) {
        byte[] bytes = bytes(study);
        boolean hasKey = study.getLive() != null && study.getLive().getMissionKey() != null;
        AtomicFile.write(file, hasKey, path -> Files.write(path, bytes));
    }

    /** The study as it would be saved. Defaults are written out, so that a later release cannot change them. */
    public static byte[] bytes(Study study) {
        Study copy = EcoreUtil.copy(study);
        copy.setFormatVersion(FORMAT_VERSION);
        XMIResourceImpl resource = new XMIResourceImpl();
        resource.getContents().add(copy);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            resource.save(out, Map.of(XMLResource.OPTION_ENCODING, "UTF-8", XMLResource.OPTION_LINE_WIDTH, 100,
                    XMLResource.OPTION_KEEP_DEFAULT_CONTENT, true, Resource.OPTION_LINE_DELIMITER, "\n"));
        } catch (IOException | RuntimeException e) {
            throw new InputException("The study cannot be saved: " + FileErrors.reason(e), e);
        }
        return out.toByteArray();
    }

    private static String describe(Throwable failure) {
        if (failure instanceof IllegalValueException value) {
            return "line " + value.getLine() + " has '" + value.getValue() + "' for " + value.getFeature().getName()
                    + ", which cannot be used there.";
        }
        if (failure instanceof FeatureNotFoundException feature) {
            return "line " + feature.getLine() + " has '" + feature.getName() + "', which is no part of a study.";
        }
        return FileErrors.reason(failure);
    }
}
