package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;

import org.eclipse.ui.handlers.IHandlerService;
import org.fieldfuse.editor.internal.canvas.Layer;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.study.internal.edit.TeamEdits;
import org.junit.jupiter.api.Test;

/** Plan Routes, and what can be done with its routes. */
class PlanRoutesTest extends WorkbenchCase {
    private void execute(String command) throws Exception {
        window.getService(IHandlerService.class).executeCommand(command, null);
    }

    private double expectedSd() {
        settle();
        return Arrays.stream(canvas().backdrop().cells()).filter(Double::isFinite).average().orElseThrow();
    }

    @Test
    void plannedRoutesAreWaypointsThatTheExpectedSdFollows() throws Exception {
        openSmall(study -> { });
        answer("5,5; 45,45", "90", "1");
        execute("org.fieldfuse.editor.plan");
        until("the routes", () -> editor.design().status().contains("A lawnmower would leave"));
        double planned = expectedSd();
        assertTrue(canvas().isShown(Layer.EXPECTED_SD));

        List<Tuple> waypoints = TeamEdits.waypoints(session().study(), 0);
        drag(at(waypoints.get(waypoints.size() - 1).doubles()), at(25, 25));
        assertEquals("Move", session().document().undoLabel());
        assertNotEquals(planned, expectedSd());
        session().document().undo();
        assertEquals(planned, expectedSd());

        answer("routes.csv");
        execute("org.fieldfuse.ui.exportRoutes");
        assertEquals("0,5,5", Files.readAllLines(folder.resolve("routes.csv")).get(1));
        session().document().undo();
        settle();
        assertFalse(canvas().isShown(Layer.EXPECTED_SD));
    }
}
