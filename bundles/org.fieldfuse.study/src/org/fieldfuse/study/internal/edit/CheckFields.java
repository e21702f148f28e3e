package org.fieldfuse.study.internal.edit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.common.util.EList;
import org.fieldfuse.model.AngleUnit;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;

/** The form that says what to do about readings that look wrong. */
final class CheckFields {
    private static final String DROP = "drop";
    private static final String KEEP = "keep";

    private CheckFields() {
    }

    static List<Field> of(Study study, FileData data) {
        return List.of(
                Field.optional("Outliers", "What to do with readings that look wrong", "auto", List.of(KEEP, DROP),
                        data.getDropOutliers() == null ? null : data.getDropOutliers() ? DROP : KEEP,
                        (s, choice) -> SettingsFields.files(s).setDropOutliers(choice == null ? null
                                : Boolean.valueOf(choice.equals(DROP)))),
                Field.text("Limits", "What the value cannot pass. Empty: chosen; or none, 0:100, or 0:",
                data.getLimits(),
                (s, limits) -> SettingsFields.files(s).setLimits(limits)).checked(),
                Field.optional("Transform", "log for values that vary by factors, angle for directions",
                        "auto", ValueTransform.VALUES.stream().map(ValueTransform::getLiteral).toList(),
                        study.getCovariance().isSetTransform() ? study.getCovariance().getTransform().getLiteral()
                                : null, CheckFields::setTransform).checked(),
                Field.optional("Angle unit", "That of directions", "auto", AngleUnit.VALUES.stream()
                        .map(AngleUnit::getLiteral).toList(), study.getCovariance().isSetAngleUnit()
                                ? study.getCovariance().getAngleUnit().getLiteral() : null, CheckFields::setUnit),
                list("Offsets", "How much too high agents read. Empty: automatic; or none, or A=1, B=-0.5", data,
                FileData::getOffsets),
                list("Lines left out", "Of the data file. Empty: none; or such as 2, 17-20", data,
                FileData::getLeftOutLines),
                list("Lines kept", "Used as they are, whatever the check finds", data, FileData::getKeptLines),
                list("Agents left out", "Names, with commas between", data, FileData::getLeftOutAgents));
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

    private static Field list(String label, String hint, FileData data, Function<FileData, EList<String>> entries) {
        return Field.text(label, hint, String.join(", ", entries.apply(data)), (s, text) ->
                ECollections.setEList(entries.apply(SettingsFields.files(s)),
                text == null ? List.of() : Arrays.stream(text.split(",")).map(String::strip).toList())).checked();
    }
}
