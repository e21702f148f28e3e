package org.fieldfuse.model.internal;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.model.Comparison;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.RowCondition;

/** The conditions of a study, as they are typed and tested. */
public final class Conditions {

    private Conditions() {
    }

    public static List<Condition> of(FileData data) {
        return data.getConditions().stream().map(each -> new Condition(Objects.toString(each.getColumn(), ""),
                Condition.SIGNS.get(each.getComparison().getValue()), Objects.toString(each.getValue(), ""))).toList();
    }

    public static void set(FileData data, List<String> typed) {
        ECollections.setEList(data.getConditions(), typed.stream().map(Condition::parse).map(condition -> {
            RowCondition stored = Studies.FACTORY.createRowCondition();
            stored.setColumn(condition.column());
            stored.setComparison(Comparison.get(Condition.SIGNS.indexOf(condition.sign())));
            stored.setValue(condition.value());
            return stored;
        }).toList());
    }

    /** From one text, with semicolons between them. It may be null. */
    public static List<String> split(String text) {
        return Stream.of(Objects.toString(text, "").split(";")).map(String::strip).filter(part -> !part.isEmpty())
                .toList();
    }
}
