package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.PlatformUI;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.ui.internal.StudyRun;
import org.junit.jupiter.api.Test;

/** What must not be lost or changed without a word. */
class NothingLostTest extends WorkbenchCase {
    private Tree outline() {
        return all(window.getShell(), Tree.class).findFirst().orElseThrow();
    }

    @Test
    void recordedAgentsAreListedAndARouteReplacesThemOnlyIfAsked() throws IOException {
        openRobots();
        assertEquals(List.of("Recorded agent r0", "Recorded agent r1", "Recorded agent r2"), Arrays.stream(outline()
                .getItems()).filter(item -> item.getData() == Element.Part.TEAM)
                .flatMap(team -> Arrays.stream(team.getItems())).map(TreeItem::getText).toList());
        clickTool("Draw Routes");
        answerWith("Keep Recorded Agents");
        click(at(300, 300));
        settle();
        assertFalse(editor.isDirty() || Studies.isExplored(session().study()));
        answerWith("Replace Them");
        click(at(300, 300));
        until("the route", () -> Studies.isExplored(session().study()));
    }

    @Test
    void anAreaDeletedInTheOutlineIsAProblemAndNothingStaysSelected() throws IOException {
        openRobots();
        TreeItem first = Arrays.stream(outline().getItems()).filter(item -> item.getData() == Element.Part.AREAS)
                .findFirst().orElseThrow().getItem(0);
        outline().showItem(first);
        pause();
        click(outline(), first.getBounds());
        press("Delete");
        settle();
        assertTrue(says(canvas().getParent(), "No area holds 150 readings"), session().problems().toString());
        assertEquals(List.of(0, 0), List.of(outline().getSelectionCount(), session().selection().elements().size()));
    }

    @Test
    void aRefusedValueIsMarkedAndItsBannerGoesWithIt() throws IOException {
        openRobots();
        editor.showSettings(true);
        pause();
        Control share = editor.settings().find("Share held out").orElseThrow();
        for (Runnable mend : List.<Runnable>of(() -> press("Escape"), () -> type(share, "0.1"), () -> type(share,
                "0.2"))) {
            type(share, "1.5");
            assertTrue(editor.settings().isMarked("Share held out") && says(window.getShell(), "from 0 to below 1"));
            assertFalse(editor.isDirty());
            mend.run();
            assertFalse(editor.settings().isMarked("Share held out") || says(window.getShell(), "from 0 to below 1"));
        }
    }

    @Test
    void aFailedRunKeepsTheLastResultsAndShowsInTheEditorAndExitAsksAboutThem() {
        openSmall(study -> { });
        runWithF5(StudyRun.State.DONE);
        RunOutcome good = session().run().outcome();
        session().edit("Too many", study -> study.getExperiment().setObservations(Tuple.of(9999)));
        runWithF5(StudyRun.State.FAILED);
        assertSame(good, session().run().outcome());
        assertTrue(says(canvas().getParent(), "The run failed."));
        session().document().undo();
        assertFalse(says(canvas().getParent(), "The run failed."));
        answerWith("Cancel");
        assertFalse(PlatformUI.getWorkbench().close());
    }
}
