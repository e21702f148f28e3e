package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;

import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.views.properties.PropertySheet;
import org.fieldfuse.editor.internal.PropertiesPage;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.model.AgentPlan;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.TeamEdits;
import org.fieldfuse.views.internal.ProblemsView;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DesignToolsTest extends WorkbenchCase {
    @BeforeEach
    void open() {
        openSmall(study -> study.getSupport().setSize(Tuple.of(2, 2)));
    }

    private ResolvedDesign resolved() {
        settle();
        return session().resolved();
    }

    /** The gesture must be one step that undo takes back and redo restores, and that survives saving and opening. */
    private void assertOneStep(Runnable gesture) {
        byte[] before = StudyFile.bytes(session().study());
        gesture.run();
        settle();
        byte[] after = StudyFile.bytes(session().study());
        assertFalse(Arrays.equals(before, after), "nothing changed: " + session().status());
        assertTrue(editor.isDirty());
        canvas().setFocus();
        press("ctrl+z");
        assertArrayEquals(before, StudyFile.bytes(session().study()));
        press("ctrl+y");
        assertArrayEquals(after, StudyFile.bytes(session().study()));
        press("ctrl+s");
        assertFalse(editor.isDirty());
        page.closeEditor(editor, false);
        editor = (StudyEditor) commands.open(file()).orElseThrow();
        assertArrayEquals(after, StudyFile.bytes(session().study()));
        settle();
    }

    private PropertiesPage properties() {
        pause();
        return (PropertiesPage) ((PropertySheet) page.findView(IPageLayout.ID_PROP_SHEET)).getCurrentPage();
    }

    @Test
    void aPointIsDragged() {
        assertOneStep(() -> drag(at(5, 5), at(11, 9)));
        assertArrayEquals(new double[] {11, 9}, resolved().supports().get(0).point(0), 0.4);
    }

    @Test
    void aSharedBorderIsDragged() {
        assertOneStep(() -> drag(at(25, 12), at(32, 12)));
        assertEquals(32, resolved().partition().area(0).upper()[0], 0.4);
        assertEquals(resolved().partition().area(0).upper()[0], resolved().partition().area(1).lower()[0]);
        assertEquals(25, resolved().partition().area(2).upper()[0]);
    }

    @Test
    void aPointIsAddedAndTheLossesFollow() {
        click(at(12, 12));
        settle();
        double before = canvas().estimate().orElseThrow().losses().get(1);
        assertOneStep(() -> {
            clickTool("Add Support Points");
            click(at(23, 12));
            settle();
            assertTrue(canvas().estimate().orElseThrow().losses().get(1) < before);
        });
        assertArrayEquals(new double[] {23, 12}, resolved().supports().get(0).point(4), 0.4);
    }

    @Test
    void aRubberBandSelectsPointsAndDeleteEmptiesASetWhichIsThenAProblem() {
        assertOneStep(() -> {
            drag(at(2, 2), at(22, 22));
            assertEquals(4, session().selection().elements().size());
            press("Delete");
        });
        Table problems = view(ProblemsView.ID, ProblemsView.class).table().getTable();
        assertTrue(problems.getItem(0).getText(1).contains("area 0 is empty"));
        click(problems, problems.getItem(0).getBounds());
        press("Return");
        assertEquals(List.of(new Element.OfArea(0)), session().selection().elements());
    }

    @Test
    void areasAreSplitMergedAndDeleted() {
        assertOneStep(() -> {
            canvas().setFocus();
            press("s");
            click(at(10, 37));
        });
        assertEquals(10, resolved().partition().area(4).lower()[0], 0.4);
        assertOneStep(() -> {
            drag(at(-2, -2), at(52, 27));
            clickTool("Merge Areas");
        });
        assertArrayEquals(new double[] {50, 25}, resolved().partition().area(0).upper());
        assertOneStep(() -> {
            click(at(37, 37));
            clickTool("Delete");
        });
        assertEquals(-1, resolved().areaAt(new double[] {37, 37}));
    }

    @Test
    void aGridBalancedAreasAndAPlacementComeFromTheirDialogs() {
        assertOneStep(() -> {
            answer("3", "2");
            clickTool("Lay a Grid");
        });
        assertEquals("3x2", resolved().partition().describe());
        assertOneStep(() -> {
            answer("5");
            clickTool("Balance by Readings");
        });
        assertEquals(5, resolved().partition().size());
        assertOneStep(() -> {
            click(at(resolved().partition().area(2).centre()));
            answer("7", "0.2");
            clickTool("Place Support Points");
        });
        assertEquals(List.of(4, 4, 7, 4, 4), resolved().supports().stream().map(Points::size).toList());
    }

    @Test
    void aRouteIsDrawnAndEditedAndItsAgentRemoved() {
        clickTool("Draw Routes");
        click(at(10, 12));
        assertOneStep(() -> click(at(40, 12)));
        assertOneStep(() -> drag(at(40, 12), at(40, 37)));
        assertArrayEquals(new double[] {40, 37}, TeamEdits.waypoints(session().study(), 0).get(1).doubles(), 0.6);
        assertOneStep(() -> clickTool("Add Agent"));
        assertOneStep(() -> {
            session().selection().select(List.of(new Element.OfAgent(0)));
            clickTool("Delete");
        });
        assertEquals(List.of("1"), session().study().getTeam().getAgents().stream().map(AgentPlan::getName).toList());
    }

    @Test
    void theOutlineTheCanvasAndThePropertiesShareTheSelectionAndABorderCanBeTyped() {
        click(at(37, 12));
        Tree outline = all(window.getShell(), Tree.class).findFirst().orElseThrow();
        assertEquals("Area 1 (4 points)", outline.getSelection()[0].getText());
        click(outline, outline.getItem(3).getItem(2).getBounds());
        assertEquals(List.of(new Element.OfArea(2)), session().selection().elements());
        type(properties().form().find("x to").orElseThrow(), "wide");
        assertTrue(session().status().contains("must be a number") && !editor.isDirty(), session().status());
        assertOneStep(() -> type(properties().form().find("x to").orElseThrow(), "30"));
        assertEquals(30, resolved().partition().area(3).lower()[0]);
    }

    @Test
    void anAreaIsNamedAndItsPointsAreCopiedToAnother() {
        assertOneStep(() -> {
            click(at(12, 12));
            type(properties().form().find("Name").orElseThrow(), "Marsh");
        });
        assertEquals("Marsh", Studies.areaName(session().study(), 0));
        assertOneStep(() -> drag(at(5, 5), at(11, 9)));
        assertOneStep(() -> {
            click(at(12, 15));
            press("ctrl+c");
            click(at(37, 37));
            page.activate(page.findView(IPageLayout.ID_OUTLINE));
            press("ctrl+v");
        });
        assertTrue(resolved().supports().get(3).size() > 4);
        canvas().setFocus();
        press("ctrl+a");
        assertEquals(4, session().selection().elements().size());
    }

    private List<String> contextMenu(Point at) {
        send("mousemove", at.x, at.y, "click", 3);
        until("the menu", canvas().getMenu()::isVisible);
        List<String> items = Arrays.stream(canvas().getMenu().getItems()).map(item -> item.getText().split("\t")[0])
                .filter(text -> !text.isEmpty()).toList();
        press("Escape");
        return items;
    }

    @Test
    void theContextMenuFitsTheSelection() {
        assertEquals(List.of("Copy Points", "Select All", "Delete"), contextMenu(at(5, 5)));
        assertTrue(contextMenu(at(37, 12)).containsAll(List.of("Name Area...", "Split Area At...", "Paste Points")));
    }

    @Test
    void crowdedSupportPointsGiveWayUntilTheirAreaIsSelected() {
        session().edit("Crowd", study -> study.getSupport().setSize(Tuple.of(30, 30)));
        settle();
        assertEquals(0, canvas().scene().handles().size());
        click(at(12, 12));
        assertEquals(900, canvas().scene().handles().size());
    }

    @Test
    void zoomPanFitAndTheReadOut() {
        Point home = at(10, 10);
        click(at(12, 12));
        assertTrue(canvas().readout().matches("x 1[12].*, y 1[12].*: .*"), canvas().readout());
        press("equal");
        press("Left");
        assertNotEquals(home, at(10, 10));
        press("f");
        assertEquals(home, at(10, 10));
    }
}
