package org.fieldfuse.study.internal.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.result.TransferLoss;

/** Filters transfers by words such as {@code ASS from=3 loss>0.1}, all of which must hold. */
public final class RowFilter {
    private static final Pattern CONDITION = Pattern.compile("(\\w+)([<>=])(.*)");

    private RowFilter() {
    }

    /** A word alone is looked for in the method's id and title. A column may be named by its first letters. */
    public static List<TransferLoss> apply(String query, List<TransferLoss> transfers) {
        return transfers.stream().filter(Arrays.stream(query.strip().replaceAll("\\s*([<>=])\\s*", "$1").split("\\s+"))
                .map(RowFilter::condition).reduce(transfer -> true, Predicate::and)).toList();
    }

    private static Predicate<TransferLoss> condition(String word) {
        Matcher parts = CONDITION.matcher(word);
        if (!parts.matches()) {
            return transfer -> transfer.trial().method().contains(word)
                    || Method.titleOf(transfer.trial().method()).contains(word);
        }
        String value = parts.group(3);
        if (value.isEmpty()) {
            return transfer -> true;
        }
        String name = parts.group(1);
        ResultColumn<TransferLoss> column = TransferColumns.ALL.stream().filter(each -> each.name().startsWith(name))
                .min(Comparator.comparing(each -> !each.name().equals(name)))
                .orElseThrow(() -> new InputException("There is no column '" + name + "'."));
        if (column.isText()) {
            return transfer -> column.cell().apply(transfer).equals(value);
        }
        double limit = Numbers.parse(value, column.name());
        double wanted = "<=>".indexOf(parts.group(2)) - 1;
        return transfer -> Math.signum(column.numberIn(transfer) - limit) == wanted;
    }
}
