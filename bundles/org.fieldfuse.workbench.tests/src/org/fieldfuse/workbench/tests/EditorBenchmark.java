package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Event;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.ui.internal.StudyRun;
import org.junit.jupiter.api.Test;

/** Measures the workbench for releng/bench. Its name keeps it out of the tests. */
class EditorBenchmark extends WorkbenchCase {
    private static void report(String name, double value) {
        System.out.println("figure\t" + name + "\t" + Numbers.brief(Numbers.round(value, 2)));
    }

    private double repaintMilliseconds() {
        settle();
        double[] times = Vectors.of(21, i -> {
            long start = System.nanoTime();
            Image image = new Image(display, canvas().getSize().x, canvas().getSize().y);
            GC gc = new GC(image);
            Event event = new Event();
            event.gc = gc;
            canvas().notifyListeners(SWT.Paint, event);
            gc.dispose();
            // Reading the pixels waits for the X server to have drawn them.
            assertNotNull(image.getImageData());
            image.dispose();
            return (System.nanoTime() - start) / 1e6;
        });
        Arrays.sort(times);
        return times[times.length / 2];
    }

    private static double residentMegabytes() throws IOException {
        System.gc();
        return Files.readAllLines(Path.of("/proc/self/status")).stream().filter(line -> line.startsWith("VmRSS"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024).sum();
    }

    @Test
    void repaint() {
        openSmall(study -> {
            ((SimulatedData) study.getData()).setLattice(Tuple.of(1000, 1000));
            study.setAreas(Studies.grid(64, 32));
            study.getSupport().setSize(Tuple.of(324));
            study.getTeam().setSize(64);
        });
        assertEquals(2048, session().resolved().partition().size());
        double slowest = 0;
        for (int zoom = 0; zoom < 16; zoom++) {
            slowest = Math.max(slowest, repaintMilliseconds());
            canvas().setFocus();
            press("equal");
        }
        report("Repaint with 2,048 areas and a million readings, at the slowest zoom (ms)", slowest);
    }

    @Test
    void runsAndCancelling() throws IOException {
        openSmall(study -> study.getSupport().setSize(Tuple.of(100)));
        double[] resident = new double[30];
        for (int run = 0; run < resident.length; run++) {
            session().startRun();
            until("a run", () -> session().run().state() == StudyRun.State.DONE);
            resident[run] = residentMegabytes();
        }
        report("Growth of the workbench over twenty runs, after ten (MB)", resident[29] - resident[9]);
        editor = (StudyEditor) commands.openExample(Example.OCEAN).orElseThrow();
        double slowest = 0;
        for (int seconds : new int[] {2, 5, 9, 25}) {
            session().startRun();
            long start = System.nanoTime() + seconds * 1_000_000_000L;
            until("the run to get going", () -> System.nanoTime() > start);
            session().run().cancel();
            until("the cancellation", () -> session().run().state() == StudyRun.State.CANCELLED);
            slowest = Math.max(slowest, (System.nanoTime() - start) / 1e9);
        }
        report("Cancelling the ocean example, slowest of four (s)", slowest);
    }
}
