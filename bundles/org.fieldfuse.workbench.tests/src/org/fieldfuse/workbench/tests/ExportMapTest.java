package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;
import org.fieldfuse.ui.internal.wizards.ExportMapWizard;
import org.fieldfuse.ui.internal.wizards.NewStudyWizard;
import org.junit.jupiter.api.Test;

class ExportMapTest extends WorkbenchCase {
    /** Goes through both wizards, and compares the file with that of the job as the command line sets it up. */
    private void assertExportIsPredict(Path data, String value, double cell) throws IOException {
        NewStudyWizard wizard = new NewStudyWizard();
        Shell dialog = show(wizard);
        wizard.page().path().setText(data.toString());
        until("the preview", () -> !wizard.page().roles().isEmpty());
        choose(wizard.page().roles().get(value), "value");
        finish(dialog);
        editor = (StudyEditor) page.getActiveEditor();
        settle();

        dialog = show(new ExportMapWizard(session()));
        List<Text> boxes = all(dialog, Text.class).toList();
        boxes.get(0).setText(folder.resolve("workbench.tif").toString());
        boxes.get(3).setText(String.valueOf(cell));
        finish(dialog);
        until("the news", () -> editor.design().status().startsWith("Wrote"));
        new PredictJob(StudyBuilder.fromFiles(data).value(value).build()).onCells(cell)
                .writeTo(folder.resolve("job.tif")).run();
        assertEquals(-1, Files.mismatch(folder.resolve("workbench.tif"), folder.resolve("job.tif")));
    }

    private void assertOnPublicData(String file, String value, double cell) throws IOException {
        Path data = SAMPLES.resolve("../../../shared/data").resolve(file).normalize();
        assumeTrue(Files.exists(data), "../shared/data is not there");
        assertExportIsPredict(data, value, cell);
    }

    @Test
    void theSampleIsMappedFromAllOfItsReadings() throws IOException {
        assertExportIsPredict(SAMPLES.resolve("readings.csv"), "temperature", 2);
    }

    @Test
    void soIsMeuse() throws IOException {
        assertOnPublicData("meuse/meuse.csv", "zinc", 40);
    }

    @Test
    void soIsTheSatelliteSet() throws IOException {
        assertOnPublicData("heaton-satellite/train.csv.gz", "temp", 0.05);
    }
}
