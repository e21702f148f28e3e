package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.internal.edit.Recovery;
import org.fieldfuse.ui.internal.AutoSave;
import org.fieldfuse.ui.internal.RecentFiles;
import org.fieldfuse.ui.internal.StudyInput;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.commands.FileCommands;
import org.fieldfuse.ui.internal.wizards.NewStudyWizard;
import org.fieldfuse.workbench.internal.SavedLayout;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class StudyLifeTest extends WorkbenchCase {
    @Test
    void theWizardGoesFromACsvFileToASolvedStudy() {
        NewStudyWizard wizard =
                new NewStudyWizard();
        Shell dialog = show(wizard);
        wizard.page().path().setText(SAMPLES.resolve("readings.csv").toString());
        until("the preview", wizard::canFinish);
        assertEquals(List.of("input", "input", "agent", "value"), wizard.page().roles().values().stream()
                .map(Combo::getText).toList());
        finish(dialog);
        editor = (StudyEditor) page.getActiveEditor();
        assertTrue(editor.isDirty() && editor.saveTo(file()));
        session().startRun();
        until("the run", () -> session().run().state() == StudyRun.State.DONE);
        assertTrue(session().run().results().scores().get(0).accuracy().original().rmse() < 0.2);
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
        until("the draft", () -> !AutoSave.recovery().drafts(message -> { }).isEmpty());
        Recovery.Draft draft = AutoSave.recovery().drafts(Assertions::fail).get(0);
        page.closeEditor(editor, false);
        assertEquals(List.of(), AutoSave.recovery().drafts(Assertions::fail),
                "an orderly close discards the draft");
        AutoSave.recovery().keep(draft.id(), draft.file(), new LocatedStudy(draft.study(), draft.studyFolder()));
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
    void theMenusAreInTheirUsualOrder() {
        assertEquals(List.of("File", "Edit", "Design", "Study", "Window", "Help"), Arrays.stream(window.getShell()
                .getMenuBar().getItems()).map(item -> item.getText().replace("&", "")).toList());
    }

    @Test
    void theIconsOfALayoutOfTheFirstReleaseAreFound() throws IOException {
        Path layout = Files.createDirectories(folder.resolve(".metadata/.plugins/org.eclipse.e4.workbench"))
                .resolve("workbench.xmi");
        Files.writeString(layout, "iconURI=\"platform:/plugin/org.fieldfuse.views/icons/map.svg\"");
        SavedLayout.migrate(folder);
        assertNotNull(FileLocator.find(new URL(Files.readString(layout).split("\"")[1])));
    }

    @Test
    void theRegistryHasTheBuiltInFamilies() {
        assertEquals(BuiltInFamilies.create().all().stream().map(Families.Installed::id).toList(),
                Extensions.families()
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
        FileCommands.install(folder.resolve("gibbs.jar"), name -> assertEquals("org.example.gibbs", name));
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
