package org.fieldfuse.study.internal.edit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.common.util.EList;
import org.fieldfuse.model.AngleUnit;
import org.fieldfuse.model.Checks;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.Rows;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.study.internal.data.NamedRows;
import org.fieldfuse.study.internal.settings.KnownRows;

/** The form that says what to do about readings that look wrong. */
final class CheckFields {
    private CheckFields() {
    }

    static List<Field> of(Study study) {
        Checks checks = study.getChecks();
        return List.of(
                Field.text("Outliers", "What to do with readings that look wrong", checks.getOutliers(),
                        (s, choice) -> s.getChecks().setOutliers(Outliers.get(choice)))
                        .among(Outliers.VALUES.stream().map(Outliers::getLiteral).toList()),
                Field.text("Limits", "What the value cannot pass. Empty: chosen; or none, 0:100, or 0:",
                        ValueLimits.given(checks).orElse(null), CheckFields::setLimits).checked(),
                Field.optional("Transform", "log for values that vary by factors, angle for directions",
                        "auto", ValueTransform.VALUES.stream().map(ValueTransform::getLiteral).toList(),
                        study.getCovariance().isSetTransform() ? study.getCovariance().getTransform().getLiteral()
                                : null, CheckFields::setTransform).checked(),
                Field.optional("Angle unit", "That of directions", "auto", AngleUnit.VALUES.stream()
                        .map(AngleUnit::getLiteral).toList(), study.getCovariance().isSetAngleUnit()
                                ? study.getCovariance().getAngleUnit().getLiteral() : null, CheckFields::setUnit),
                list("Offsets", "How much too high agents read. Empty: automatic; or none, or A=1, B=-0.5",
                        Offsets.typed(checks), Offsets::set),
                rows("Lines left out", "Of the data file. Empty: none; or such as 2, 17-20", checks,
                Checks::getLeftOut),
                rows("Lines kept", "Used as they are, whatever the check finds", checks, Checks::getKept),
                list("Agents left out", "Names, with commas between", checks.getLeftOutAgents(),
                        (edited, names) -> ECollections.setEList(edited.getLeftOutAgents(), names)));
    }

    private static void setLimits(Study study, String text) {
        if (text == null) {
            study.getChecks().setLimits(null);
        } else {
            ValueLimits.parse(text).writeInto(study.getChecks());
        }
    }

    /** Entries that stay keep their contents, and new ones take those of the readings that are on their lines now. */
    private static Field rows(String label, String hint, Checks checks, Function<Checks, EList<Rows>> entries) {
        return new Field(label, hint, Field.Kind.TEXT, List.of(), entries.apply(checks).stream().map(LineRange::of)
                .map(LineRange::toString).collect(Collectors.joining(", ")), false, typed -> (study, resolved) -> {
                    EList<Rows> named = entries.apply(study.getChecks());
                    ECollections.setEList(named, split(typed).stream().map(LineRange::parse).distinct()
                            .map(lines -> named.stream().filter(rows -> LineRange.of(rows).equals(lines)).findFirst()
                                    .orElseGet(() -> located(lines, study, resolved))).toList());
                }).checked();
    }

    private static Rows located(LineRange lines, Study study, ResolvedDesign resolved) {
        if (resolved == null) {
            return lines.rows();
        }
        KnownRows known = NamedRows.withContents(resolved.data().origins(), Studies.files(study).getPaths(),
                List.of(new KnownRows(lines, List.of(), List.of()))).get(0);
        // The check may have taken some of them out already.
        return known.contents().size() == lines.to() - lines.from() + 1 ? known.rows() : lines.rows();
    }

    private static void setTransform(Study study, String choice) {
        if (choice == null) {
            study.getCovariance().unsetTransform();
        } else {
            study.getCovariance().setTransform(ValueTransform.get(choice));
        }
    }

    private static void setUnit(Study study, String choice) {
        if (choice == null) {
            study.getCovariance().unsetAngleUnit();
        } else {
            study.getCovariance().setAngleUnit(AngleUnit.get(choice));
        }
    }

    private static Field list(String label, String hint, List<String> entries, BiConsumer<Checks,
            List<String>> setter) {
        return Field.text(label, hint, String.join(", ", entries), (s, text) -> setter.accept(s.getChecks(),
                split(text))).checked();
    }

    static List<String> split(String text) {
        return text == null || text.isBlank() ? List.of() : Arrays.stream(text.split(",")).map(String::strip).toList();
    }
}
