package org.fieldfuse.model.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.Choice;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyPackage;

/**
 * Notes which parts of a study a job has filled in, and opens them again. A part that has been changed since is the
 * user's, and stays.
 */
public final class Choices {

    private static final StudyPackage MODEL = StudyPackage.eINSTANCE;

    /** What holds only on the scale of the values for which it was given. */
    private static final Set<EStructuralFeature> ON_A_SCALE = Set.of(MODEL.getCovarianceSettings_Expression(),
            MODEL.getCovarianceSettings_Noise(), MODEL.getCovarianceSettings_Mean(), MODEL.getChecks_Offsets());
    private static final Set<EStructuralFeature> SCALE = Set.of(MODEL.getCovarianceSettings_Transform(),
            MODEL.getCovarianceSettings_AngleUnit(), MODEL.getChecks_Limits());

    /** One feature of one object. */
    private record Part(EObject owner, EStructuralFeature feature) {

        /** Null if it is not set. */
        String text() {
            return owner.eIsSet(feature) ? Choices.text(owner.eGet(feature)) : null;
        }
    }

    private Choices() {
    }

    /** Notes in a study all in which it differs from the one that was asked for. */
    public static void note(Study asked, Study filled) {
        Map<String, Part> before = parts(asked);
        filled.getProvenance().getChoices().clear();
        parts(filled).forEach((path, part) -> {
            String given = before.get(path).text();
            if (!Objects.equals(given, part.text()) && (given == null || isText(part))) {
                Choice choice = Studies.FACTORY.createChoice();
                choice.setPart(path);
                choice.setAsked(given);
                choice.setChosen(part.text());
                filled.getProvenance().getChoices().add(choice);
            }
        });
    }

    /** A copy with what was chosen left open again. */
    public static LocatedStudy reopened(LocatedStudy stored) {
        LocatedStudy copy = stored.copy();
        Study study = copy.study();
        Map<String, Part> parts = parts(study);
        Map<Part, Choice> unchanged = new LinkedHashMap<>();
        study.getProvenance().getChoices().stream().filter(choice -> parts.containsKey(choice.getPart())
                && Objects.equals(choice.getChosen(), parts.get(choice.getPart()).text()))
                .forEach(choice -> unchanged.put(parts.get(choice.getPart()), choice));
        boolean needsScale = parts.values().stream().anyMatch(part -> ON_A_SCALE.contains(part.feature())
                && part.text() != null && !unchanged.containsKey(part));
        boolean needsAreas = !study.getSupport().getSets().isEmpty();
        unchanged.keySet().removeIf(part -> needsScale && SCALE.contains(part.feature())
                || needsAreas && part.feature() == MODEL.getStudy_Areas());
        unchanged.forEach(Choices::restore);
        forget(study);
        return copy;
    }

    /** Makes all of a study count as given. */
    public static void forget(Study study) {
        study.setProvenance(Studies.FACTORY.createProvenance());
    }

    private static void restore(Part part, Choice choice) {
        if (choice.getAsked() != null && isText(part)) {
            part.owner().eSet(part.feature(), choice.getAsked());
        } else {
            part.owner().eUnset(part.feature());
        }
    }

    private static boolean isText(Part part) {
        return part.feature().getEType().getInstanceClass() == String.class && !part.feature().isMany();
    }

    /** By path, all that a job may fill in. */
    private static Map<String, Part> parts(Study study) {
        Map<String, Part> parts = new LinkedHashMap<>();
        BiConsumer<String, Part> add = (prefix, part) -> parts.put(prefix + part.feature().getName(), part);
        study.getDomain().getInputs().forEach(input -> Stream.of(MODEL.getInput_Lower(), MODEL.getInput_Upper())
                .forEach(bound -> add.accept("domain." + input.getName() + ".", new Part(input, bound))));
        add.accept("", new Part(study, MODEL.getStudy_Areas()));
        Stream.of(study.getCovariance(), study.getSupport(), study.getExperiment()).forEach(owner -> owner.eClass()
                .getEAttributes().forEach(feature -> add.accept(owner.eContainingFeature().getName() + ".",
                        new Part(owner, feature))));
        Stream.of(MODEL.getChecks_Limits(), MODEL.getChecks_Offsets())
                .forEach(feature -> add.accept("checks.", new Part(study.getChecks(), feature)));
        return parts;
    }

    private static String text(Object value) {
        if (value instanceof EObject object) {
            return object.eClass().getEStructuralFeatures().stream().map(feature -> text(object.eGet(feature)))
                    .collect(Collectors.joining(",", object.eClass().getName() + "(", ")"))
                    + (object instanceof AreaLayout layout ? text(layout.getNames()) : "");
        }
        return value instanceof List<?> many ? many.stream().map(Choices::text).collect(Collectors.joining(" "))
                : String.valueOf(value);
    }
}
