package org.fieldfuse.views.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.fieldfuse.study.internal.result.ResultColumn;

/** A virtual table of records: only the rows on the screen are ever made. */
public final class TablePane<T> {
    private static final int COLUMN_PADDING = 26;
    /** A column of text has room for this at least. */
    private static final String NARROWEST_TEXT = "GP-DDF⁺-ASS";

    private final Table table;
    private final List<ResultColumn<T>> columns;
    private List<T> rows = List.of();

    /** The names of the columns are their headings. */
    TablePane(Composite parent, List<ResultColumn<T>> columns) {
        this.columns = columns;
        table = new Table(parent, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.SINGLE);
        table.setHeaderVisible(true);
        GC gc = new GC(table);
        for (ResultColumn<T> each : columns) {
            TableColumn column = new TableColumn(table, each.isText() ? SWT.LEFT : SWT.RIGHT);
            column.setText(each.name());
            column.setWidth(COLUMN_PADDING + Math.max(gc.textExtent(each.name()).x,
                    gc.textExtent(each.isText() ? NARROWEST_TEXT : "000").x));
        }
        gc.dispose();
        table.addListener(SWT.SetData, event -> ((TableItem) event.item).setText(columns.stream()
                .map(column -> column.show(rows.get(event.index))).toArray(String[]::new)));
    }

    public Table table() {
        return table;
    }

    public List<T> rows() {
        return rows;
    }

    void show(List<T> shown) {
        rows = shown;
        table.clearAll();
        table.setItemCount(shown.size());
        GC gc = new GC(table);
        for (int i = 0; i < columns.size() && !shown.isEmpty(); i++) {
            table.getColumn(i).setWidth(Math.max(table.getColumn(i).getWidth(),
                    COLUMN_PADDING + gc.textExtent(columns.get(i).show(shown.get(0))).x));
        }
        gc.dispose();
    }

    /** Makes a click on a heading choose the order, which at first is the greatest of one column at the top. */
    void onSort(int first, Runnable changed) {
        table.setSortColumn(table.getColumn(first));
        table.setSortDirection(SWT.DOWN);
        for (TableColumn column : table.getColumns()) {
            column.addListener(SWT.Selection, event -> {
                table.setSortDirection(table.getSortColumn() == column && table.getSortDirection() == SWT.UP ? SWT.DOWN
                        : SWT.UP);
                table.setSortColumn(column);
                changed.run();
            });
        }
    }

    /** Sorts as the user has chosen; it may be applied on any thread. */
    UnaryOperator<List<T>> order() {
        if (table.getSortColumn() == null) {
            return UnaryOperator.identity();
        }
        Comparator<T> rising = columns.get(table.indexOf(table.getSortColumn())).order();
        Comparator<T> order = table.getSortDirection() == SWT.UP ? rising : rising.reversed();
        return unsorted -> unsorted.stream().sorted(order).toList();
    }
}
