package org.fieldfuse.views.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.fieldfuse.study.internal.result.ResultTable;

/** A virtual table of results: only the rows on the screen are ever made. */
public final class TablePane {
    private static final int COLUMN_PADDING = 26;

    private final Table table;
    private final List<String> columns;
    private ResultTable rows;

    /** From pairs of a column and its heading. */
    TablePane(Composite parent, String... columnsAndHeadings) {
        table = new Table(parent, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.SINGLE);
        table.setHeaderVisible(true);
        columns = IntStream.range(0, columnsAndHeadings.length / 2).mapToObj(i -> columnsAndHeadings[2 * i]).toList();
        GC gc = new GC(table);
        for (int i = 0; i < columns.size(); i++) {
            String heading = columnsAndHeadings[2 * i + 1];
            TableColumn column = new TableColumn(table, ResultTable.isText(columns.get(i)) ? SWT.LEFT : SWT.RIGHT);
            column.setText(heading.strip());
            column.setWidth(gc.textExtent(heading).x + COLUMN_PADDING);
        }
        gc.dispose();
        table.addListener(SWT.SetData, event -> ((TableItem) event.item).setText(columns.stream()
                .map(column -> ResultTable.show(rows.rows().get(event.index).get(rows.indexOf(column))))
                .toArray(String[]::new)));
    }

    public Table table() {
        return table;
    }

    public ResultTable rows() {
        return rows;
    }

    void show(ResultTable shown) {
        rows = shown;
        table.clearAll();
        table.setItemCount(shown.size());
    }

    /** Makes a click on a heading choose the order. */
    void onSort(Runnable changed) {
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
    UnaryOperator<ResultTable> order() {
        if (table.getSortColumn() == null) {
            return UnaryOperator.identity();
        }
        String column = columns.get(table.indexOf(table.getSortColumn()));
        boolean rising = table.getSortDirection() == SWT.UP;
        return unsorted -> unsorted.sorted(column, rising);
    }
}
