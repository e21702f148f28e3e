package org.fieldfuse.study.internal.settings;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.model.Rows;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.model.internal.Studies;

/**
 * Readings that a study names.
 *
 * @param columns those that the contents are of; none if the readings are known by their lines alone
 * @param contents a hash of each
 */
public record KnownRows(LineRange lines, List<String> columns, List<Long> contents) {

    public static KnownRows of(Rows rows) {
        return new KnownRows(LineRange.of(rows), List.copyOf(rows.getColumns()), Arrays.stream(Studies.sweep(rows
                .getContents())).mapToObj(hash -> (long) hash).toList());
    }

    public Rows rows() {
        Rows rows = lines.rows();
        if (!contents.isEmpty()) {
            rows.getColumns().addAll(columns);
            rows.setContents(Tuple.of(contents.stream().mapToDouble(hash -> hash).toArray()));
        }
        return rows;
    }
}
