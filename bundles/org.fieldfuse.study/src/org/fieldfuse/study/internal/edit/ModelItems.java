package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.eclipse.emf.edit.provider.IItemPropertyDescriptor;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Domain;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyPackage;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.provider.StudyEditPlugin;
import org.fieldfuse.model.provider.StudyItemProviderAdapterFactory;

/**
 * The objects of a study as the generated edit bundle presents them. Its item providers attach themselves to what they
 * are asked about, so they are given a copy.
 */
public final class ModelItems {
    private static final StudyPackage MODEL = StudyPackage.eINSTANCE;
    /** The parts whose children and properties the design replaces, with its areas, points and agents. */
    private static final Set<EStructuralFeature> DESIGNED = Set.of(MODEL.getStudy_Areas(), MODEL.getStudy_Support(),
            MODEL.getStudy_Team());

    /** Those that the Settings page shows in words of its own, and the record of choices, which nobody edits. */
    private static final Set<EStructuralFeature> HIDDEN = Set.of(MODEL.getStudy_Checks(), MODEL.getStudy_Map(),
            MODEL.getStudy_Live(), MODEL.getStudy_Provenance(), MODEL.getCovariateSource_Effect());

    private final AdapterFactoryItemDelegator items = new AdapterFactoryItemDelegator(
            new StudyItemProviderAdapterFactory());
    private final Study study;

    public ModelItems(Study study) {
        this.study = EcoreUtil.copy(study);
    }

    /** The top of the outline. */
    public List<Element> roots() {
        List<Element> roots = new ArrayList<>(children(study));
        roots.addAll(Math.max(0, roots.size() - 1), List.of(Element.Part.values()));
        return roots;
    }

    public List<Element> children(Element.OfObject parent) {
        return parent.in(study).map(this::children).orElse(List.of());
    }

    /** The name of its class, and its own name or the like if it has one. */
    public String label(Element.OfObject element) {
        return element.in(study).map(object -> object instanceof Experiment || object instanceof Domain
                ? StudyEditPlugin.INSTANCE.getString("_UI_" + object.eClass().getName() + "_type")
                : Numbers.rounded(items.getText(object), 3)).orElse("");
    }

    /** A field for each property of an object. */
    public List<Field> fields(Element.OfObject element) {
        return element.in(study).stream().flatMap(object -> items.getPropertyDescriptors(object).stream()
                .filter(property -> property.getFeature(object) instanceof EAttribute)
                .map(property -> field(element, object, property))).toList();
    }

    private List<Element> children(EObject parent) {
        return Element.filter(items.getChildren(parent), EObject.class).stream()
                .filter(child -> !DESIGNED.contains(child.eContainingFeature())
                        && !HIDDEN.contains(child.eContainingFeature())).<Element>map(Element.OfObject::of)
                .toList();
    }

    private static Field field(Element.OfObject element, EObject object, IItemPropertyDescriptor property) {
        EAttribute attribute = (EAttribute) property.getFeature(object);
        String label = property.getDisplayName(object);
        Object value = object.eGet(attribute);
        Field field = Field.text(label, property.getDescription(object), value instanceof List<?> many
                ? many.stream().map(String::valueOf).collect(Collectors.joining("; ")) : value,
                (edited, text) -> element.in(edited).ifPresent(target -> target.eSet(attribute, attribute.isMany()
                        ? Arrays.stream(Objects.toString(text, "").split(";")).filter(part -> !part.isBlank())
                                .map(part -> parse(attribute, part.strip(), label)).toList()
                        : text == null ? null : parse(attribute, text, label))));
        Class<?> type = attribute.getEAttributeType().getInstanceClass();
        if (attribute.getEAttributeType() instanceof EEnum) {
            return field.among(property.getChoiceOfValues(object).stream().map(String::valueOf).toList());
        }
        if (type == boolean.class || type == Boolean.class) {
            return type.isPrimitive() ? field.as(Field.Kind.FLAG, List.of("false", "true"))
                    : field.among(List.of("", "true", "false"));
        }
        Field checked = type.isPrimitive() || Number.class.isAssignableFrom(type) ? field.checked() : field;
        return attribute.isRequired() || type.isPrimitive() ? checked.required() : checked;
    }

    private static Object parse(EAttribute attribute, String text, String label) {
        Class<?> type = attribute.getEAttributeType().getInstanceClass();
        try {
            return type == double.class || type == Double.class ? (Object) Numbers.parse(text, label)
                    : type == Tuple.class ? Tuple.valueOf(text)
                    : EcoreUtil.createFromString(attribute.getEAttributeType(), text);
        } catch (NumberFormatException e) {
            throw new InputException(label + " must be a whole number, but is '" + text + "'.", e);
        }
    }
}
