package org.fieldfuse.study.internal.result;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;

/** Filters a table by words such as {@code ass from=3 loss>0.1}, all of which must hold. */
public final class RowFilter {
    private static final Pattern CONDITION = Pattern.compile("(\\w+)([<>=])(.*)");

    private RowFilter() {
    }

    /** A word alone is looked for in the method. A column may be named by its first letters. */
    public static ResultTable apply(String query, ResultTable table) {
        ResultTable kept = table;
        for (String word : query.strip().replaceAll("\\s*([<>=])\\s*", "$1").split("\\s+")) {
            Matcher condition = CONDITION.matcher(word);
            if (!condition.matches()) {
                int method = table.indexOf("method");
                kept = kept.where(row -> ((String) row.get(method)).contains(word));
            } else if (!condition.group(3).isEmpty()) {
                kept = compare(kept, condition.group(1), condition.group(2), condition.group(3));
            }
        }
        return kept;
    }

    private static ResultTable compare(ResultTable table, String name, String sign, String value) {
        String column = table.columns().contains(name) ? name : table.columns().stream().filter(c -> c.startsWith(name))
                .findFirst().orElseThrow(() -> new InputException("There is no column '" + name + "'."));
        if (ResultTable.isText(column)) {
            return table.where(column, value);
        }
        int index = table.indexOf(column);
        double limit = Numbers.parse(value, column);
        double wanted = "<=>".indexOf(sign) - 1;
        return table.where(row -> Math.signum((Double) row.get(index) - limit) == wanted);
    }
}
