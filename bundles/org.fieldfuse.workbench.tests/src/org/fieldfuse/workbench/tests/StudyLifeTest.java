package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.editor.internal.Installation;
import org.fieldfuse.editor.internal.RecentFiles;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.editor.internal.StudyInput;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyFile;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.SimulatedData;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.edit.Recovery;
import org.fieldfuse.study.internal.result.Sheet;
import org.fieldfuse.views.internal.StudyRun;
import org.fieldfuse.workbench.internal.NewStudyWizard;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class StudyLifeTest extends WorkbenchCase {
    @Test
    void theWizardGoesFromACsvFileToASolvedStudy() {
        NewStudyWizard wizard =
                new NewStudyWizard(study -> editor = StudyEditor.open(page, new StudyInput(null, null, study)));
        WizardDialog dialog = new WizardDialog(window.getShell(), wizard);
        dialog.setBlockOnOpen(false);
        dialog.open();
        wizard.page().path().setText(SAMPLES.resolve("readings.csv").toString());
        until("the preview", wizard::canFinish);
        assertEquals(List.of("input", "input", "agent", "value"), wizard.page().roles().values().stream()
                .map(Combo::getText).toList());
        pause();
        click(dialog.getShell().getDefaultButton());
        until("the editor", () -> editor != null);
        assertTrue(editor.isDirty() && editor.saveTo(file()));
        editor.run();
        until("the run", () -> session().run().state() == StudyRun.State.DONE);
        assertTrue(session().run().results().get(Sheet.SCORES).number(0, "rmse") < 0.15);
        assertEquals(file(), RecentFiles.list().get(0));
    }

    @Test
    void settingsAreTypedAndTheCovarianceIsLearned() {
        openSmall(study -> study.getCovariance().setExpression("squared-exponential(variance=1,scale=6)"));
        editor.showSettings(true);
        pause();
        type(editor.settings().find("Term 1 scale").orElseThrow(), "8");
        assertEquals("squared-exponential(variance=1,scale=8)", session().study().getCovariance().getExpression());
        all(window.getShell(), Button.class).filter(button -> button.getText().equals("Learn")).findFirst()
                .orElseThrow().setFocus();
        press("space");
        until("learning", () -> "Learn Covariance".equals(session().document().undoLabel()));
        pause();
        assertEquals(8, Double.parseDouble(((Text) editor.settings().find("Term 1 scale").orElseThrow()).getText()
                .split(":")[0]), 2);
    }

    @Test
    void aChangeOnDiskIsNoticed() {
        openSmall(study -> { });
        Study other = StudyFile.load(file());
        other.setAreas(Studies.grid(3, 11));
        StudyFile.save(other, file());
        until("the reload", () -> session().resolved().partition().size() == 33);
        assertFalse(editor.isDirty());
    }

    @Test
    void unsavedWorkIsRecoveredAfterACrash() {
        openSmall(study -> { });
        session().edit("Rename", study -> study.setName("unsaved"));
        until("the draft", () -> !Installation.recovery().drafts(message -> { }).isEmpty());
        Recovery.Draft draft = Installation.recovery().drafts(Assertions::fail).get(0);
        page.closeEditor(editor, false);
        assertEquals(List.of(), Installation.recovery().drafts(Assertions::fail),
                "an orderly close discards the draft");
        Installation.recovery().keep(draft.id(), draft.file(), new LocatedStudy(draft.study(), draft.studyFolder(),
                Installation.families()));
        commands.recoverDrafts();
        editor = (StudyEditor) page.getActiveEditor();
        assertEquals("unsaved", session().study().getName());
        assertTrue(editor.isDirty() && editor.getEditorInput().equals(StudyInput.of(file())));
    }

    @Test
    void closingAsksAboutUnsavedWork() {
        openSmall(study -> { });
        session().edit("Rename", study -> study.setName("kept"));
        answer();
        page.closeEditor(editor, true);
        assertEquals("kept", StudyFile.load(file()).getName());
    }

    @Test
    void theRegistryHasTheBuiltInFamilies() {
        assertEquals(BuiltInFamilies.create().all().stream().map(Families.Installed::id).toList(),
                Installation.families()
                .all().stream()
                .filter(family -> family.bundle().equals(Families.BUILT_IN)).map(Families.Installed::id).toList());
    }

    @Test
    void aStudyWaitsForItsCovarianceAndHasItOnceTheBundleIsInstalled() throws Exception {
        String expression = "gibbs(variance=1,scale=9,centre=25,growth=0.5)";
        openSmall(study -> {
            study.getCovariance().setExpression(expression);
            ((SimulatedData) study.getData()).setLattice(Tuple.of(12, 12));
        });
        assertTrue(session().problems().get(0).message().contains("'gibbs' is not installed"));
        assertTrue(editor.saveTo(folder.resolve("copy.fieldfuse")));
        assertEquals(-1, Files.mismatch(file(), folder.resolve("copy.fieldfuse")));
        Path api = FileLocator.getBundleFileLocation(Platform.getBundle(Families.BUILT_IN)).orElseThrow().toPath();
        tool("javac", "-cp", api + File.pathSeparator + api.resolve("target/classes"), "-d", folder + "/classes",
                SAMPLES + "/gibbs/src/org/example/gibbs/Gibbs.java");
        tool("jar", "cfm", folder + "/gibbs.jar", SAMPLES + "/gibbs/MANIFEST.MF", "-C", folder + "/classes", ".", "-C",
                SAMPLES + "/gibbs", "plugin.xml");
        commands.install(folder.resolve("gibbs.jar"), ids -> assertEquals(List.of("gibbs"), ids));
        until("the installation", () -> session().resolved() != null);
        editor.showSettings(true);
        pause();
        assertEquals("0.5", ((Text) editor.settings().find("Term 1 growth").orElseThrow()).getText());
    }

    private static void tool(String name, String... arguments) throws IOException, InterruptedException {
        assertEquals(0, new ProcessBuilder(Stream.concat(Stream.of(System.getProperty("java.home") + "/bin/" + name),
                Arrays.stream(arguments)).toList()).inheritIO().start().waitFor());
    }
}
