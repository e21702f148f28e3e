package org.fieldfuse.study.internal.edit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.common.util.EList;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;

/** The form that says what to do about readings that look wrong. */
final class CheckFields {
    private static final String DROP = "drop";

    private CheckFields() {
    }

    static List<Field> of(Study study, FileData data) {
        return List.of(
                Field.optional("Outliers", "What to do with readings that look wrong", "keep", List.of(DROP),
                Boolean.TRUE.equals(data.getDropOutliers()) ? DROP : null,
                        (s, choice) -> SettingsFields.files(s).setDropOutliers(choice == null ? null : true)),
                Field.text("Limits", "What the value cannot pass. Empty: none; or such as 0:100, or 0:",
                data.getLimits(),
                (s, limits) -> SettingsFields.files(s).setLimits(limits)).checked(),
                Field.flag("Values are angles", "Directions in degrees, such as the wind's", study.getCovariance()
                .getTransform() == ValueTransform.ANGLE,
                        (s, angle) -> s.getCovariance().setTransform(angle ? ValueTransform.ANGLE
                        : ValueTransform.NONE)).checked(),
                list("Offsets", "How much too high agents read. Empty: automatic; or none, or A=1, B=-0.5", data,
                FileData::getOffsets),
                list("Lines left out", "Of the data file. Empty: none; or such as 2, 17-20", data,
                FileData::getLeftOutLines),
                list("Agents left out", "Names, with commas between", data, FileData::getLeftOutAgents));
    }

    private static Field list(String label, String hint, FileData data, Function<FileData, EList<String>> entries) {
        return Field.text(label, hint, String.join(", ", entries.apply(data)), (s, text) ->
                ECollections.setEList(entries.apply(SettingsFields.files(s)),
                text == null ? List.of() : Arrays.stream(text.split(",")).map(String::strip).toList())).checked();
    }
}
