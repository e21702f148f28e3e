package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.help.WelcomePage;
import org.fieldfuse.ui.internal.wizards.NewStudyWizard;
import org.fieldfuse.views.internal.LossView;
import org.fieldfuse.views.internal.MapView;
import org.junit.jupiter.api.Test;

/** Tasks that cross the editor and the views. */
class WholeTaskTest extends WorkbenchCase {
    @Test
    void advisedSupportPointsLowerTheLossOfATransfer() throws IOException {
        openRobots();
        runWithF5(StudyRun.State.DONE);
        LossView view = view(LossView.ID, LossView.class);
        Table table = view.pane().table();
        until("the transfers", () -> table.getItemCount() == 2);
        click(table, table.getItem(0).getBounds());
        TransferLoss before = view.pane().rows().get(table.getSelectionIndex());
        assertEquals(Numbers.brief(before.loss().theorem1().orElseThrow().bound()), table.getSelection()[0].getText(4));
        until("the advice", () -> button("Add 4 Points to Area " + before.fromArea()).isPresent());
        assertEquals(4, session().marks().advised().size());
        click(button("Add 4 Points").orElseThrow());
        settle();
        assertEquals(13, session().resolved().supports().get(before.fromArea()).size());
        runWithF5(StudyRun.State.DONE);
        until("the comparison", () -> view.explanation().startsWith("The loss fell from"));
        assertTrue(view.pane().rows().get(table.getSelectionIndex()).loss().actual() < 0.8 * before.loss().actual());
    }

    @Test
    void theTimeSliderPlaysThroughEveryDateWithTheEditors() throws IOException {
        openData(Stream.concat(Stream.of("lon,lat,date,v"), IntStream.range(0, 12 * 130).mapToObj(i -> 60 + i % 13 * 2
                + "," + i / 13 % 10 * 2 + ",2020-" + (1 + i / 130) + "-15," + Math.sin(i * 0.7))), builder -> builder);
        runWithF5(StudyRun.State.DONE);
        MapView map = view(MapView.ID, MapView.class);
        Set<String> seen = new TreeSet<>(figure(map).titles());
        clickTool("Play");
        until("December", () -> {
            seen.addAll(map.canvas().figure().titles());
            return seen.contains("GP-DDF-ASS, date 2020-12-15");
        });
        assertEquals(12, seen.size());
        assertTrue(says(canvas().getParent(), "2020-12-15") && says(window.getShell(), "(12 of 12)"));
        Scale own = all(canvas().getParent(), Scale.class).findFirst().orElseThrow();
        own.setSelection(2);
        own.notifyListeners(SWT.Selection, new Event());
        assertEquals(List.of("GP-DDF-ASS, date 2020-03-15"), figure(map).titles());
    }

    @Test
    void theWizardWaitsToBeToldWhichOfSeveralColumnsToMapAndShowsIt() throws IOException {
        NewStudyWizard wizard = new NewStudyWizard();
        Shell dialog = show(wizard);
        wizard.page().path().setText(Files.writeString(folder.resolve("soil.csv"),
                "x,y,zinc,dist.m\n1,2,300,4\n5,7,500,9\n2,9,100,1\n").toString());
        until("the columns", () -> !wizard.page().roles().isEmpty());
        assertFalse(wizard.canFinish());
        choose(all(dialog, Combo.class).findFirst().orElseThrow(), "zinc");
        until("the picture", () -> wizard.page().picture().figure() != null);
        assertEquals(List.of("zinc: 3 readings"), wizard.page().picture().figure().titles());
        assertTrue(wizard.canFinish() && wizard.page().roles().get("zinc").getText().equals("value"));
    }

    @Test
    void theWelcomePageOpensAnExampleAndF1OpensThePageOfAPart() {
        WelcomePage.open(page);
        pause();
        pick("Open an Example", "office");
        editor = (StudyEditor) page.getActiveEditor();
        settle();
        assertEquals(StudyRun.State.NOT_RUN, session().run().state());
        for (String section : List.of("Design page", "Map", "Transfer Loss")) {
            page.activate(section.equals("Map") ? view(MapView.ID, MapView.class)
                    : section.equals("Design page") ? editor : view(LossView.ID, LossView.class));
            press("F1");
            until("the manual", () -> Arrays.stream(window.getShell().getShells()).anyMatch(Shell::isVisible));
            Shell manual = Arrays.stream(window.getShell().getShells()).filter(Shell::isVisible).findFirst()
                    .orElseThrow();
            StyledText text = all(manual, StyledText.class).findFirst().orElseThrow();
            assertEquals(section, text.getLine(text.getLineAtOffset(text.getCaretOffset())));
            manual.close();
            window.getShell().forceActive();
            pause();
        }
    }
}
