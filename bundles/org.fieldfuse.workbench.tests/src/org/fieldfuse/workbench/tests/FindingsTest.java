package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.swt.widgets.Table;
import org.fieldfuse.model.Rows;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.views.internal.ProblemsView;
import org.junit.jupiter.api.Test;

class FindingsTest extends WorkbenchCase {
    /** Three robots in lanes. The first loses a decimal point on line 52, and the last is stuck. */
    private ProblemsView openSpoiled() throws IOException {
        openData(Stream.concat(Stream.of("robot,x,y,v"), IntStream.range(0, 300).mapToObj(i -> "r" + i / 100 + ","
                + i % 100 * 10 + "," + i / 100 * 300 + ","
                + (i >= 200 ? 15.5 : (i == 50 ? 10 : 1) * (15 + Math.sin(i % 100 * 0.05))))), builder ->
                builder.agent("robot"));
        assertTrue(says(window.getShell(), "Left out: 100 readings. Doubted: 1 reading."));
        click(button("Show").orElseThrow());
        return (ProblemsView) page.getActivePart();
    }

    @Test
    void oneClickBringsAReadingBackOrLeavesItOutAndCanBeUndone() throws IOException {
        Table table = openSpoiled().table().getTable();
        assertEquals(List.of("Bring back", "Bring back"), Arrays.stream(table.getItems())
                .map(item -> item.getText(0)).toList());
        click(table, table.getItem(1).getBounds(0));
        settle();
        assertEquals(List.of("data.csv:52"), lines(session().study().getChecks().getKept()));
        assertEquals("Leave out", table.getItem(1).getText(0));
        until("a click that is no double click", elapsed(display.getDoubleClickTime()));
        click(table, table.getItem(1).getBounds(0));
        settle();
        assertEquals(List.of("data.csv:52"), lines(session().study().getChecks().getLeftOut()));
        assertEquals(1, table.getItemCount());
        press("ctrl+z");
        press("ctrl+z");
        settle();
        assertEquals(2, table.getItemCount());
        assertFalse(editor.isDirty());
    }

    @Test
    void aRingOnTheMapLeadsToItsFinding() throws IOException {
        ProblemsView view = openSpoiled();
        click(at(500, 0));
        assertTrue(says(view.table().getControl().getParent(), "data.csv, line 52"));
    }

    private static BooleanSupplier elapsed(long milliseconds) {
        long end = System.currentTimeMillis() + milliseconds;
        return () -> System.currentTimeMillis() > end;
    }

    private static List<String> lines(List<Rows> named) {
        return named.stream().map(rows -> LineRange.of(rows).toString()).toList();
    }
}
