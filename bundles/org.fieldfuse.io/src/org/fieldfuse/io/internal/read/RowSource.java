package org.fieldfuse.io.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The rows of a text file or a sheet, which can be gone through more than once. */
@FunctionalInterface
interface RowSource {
    /** Passes rows in order until the visitor returns false. */
    void visit(Predicate<Row> visitor);

    /** The first rows that are not blank, up to the one that makes {@code count} with content. */
    default List<Row> head(int count) {
        List<Row> rows = new ArrayList<>();
        int[] content = {0};
        visit(row -> {
            // Of a run of comments only the last can be a header.
            if (row.isComment() && !rows.isEmpty() && rows.get(rows.size() - 1).isComment()) {
                rows.remove(rows.size() - 1);
            }
            if (row.width() > 0) {
                rows.add(row);
            }
            content[0] += row.isContent() ? 1 : 0;
            return content[0] < count;
        });
        return rows;
    }
}
