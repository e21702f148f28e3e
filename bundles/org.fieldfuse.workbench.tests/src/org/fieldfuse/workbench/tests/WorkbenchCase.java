package org.fieldfuse.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.editor.internal.canvas.DesignCanvas;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.StudyBuilder;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.StudyRun;
import org.fieldfuse.ui.internal.commands.FileCommands;
import org.fieldfuse.ui.internal.help.WelcomePage;
import org.fieldfuse.views.internal.ResultView;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of UI tests: real mouse and key events, and an error log that must stay empty. */
abstract class WorkbenchCase {
    static final Path SAMPLES = Path.of(System.getProperty("fieldfuse.checkout"), "docs/samples");
    private static final long PATIENCE = 120_000_000_000L;

    private static boolean isStarted;

    final Display display = Display.getCurrent();
    final IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    final IWorkbenchPage page = window.getActivePage();
    final FileCommands commands = new FileCommands(window);
    StudyEditor editor;

    @TempDir
    Path folder;

    private final List<String> logged = Collections.synchronizedList(new ArrayList<>());
    private final ILogListener listener = (status, plugin) -> logged.add(status.toString());

    @BeforeEach
    void start() {
        assumeTrue(Platform.getOS().equals(Platform.OS_LINUX), "input is sent by xdotool");
        until("the welcome page", () -> isStarted || page.getActiveEditor() instanceof WelcomePage);
        isStarted = true;
        page.closeAllEditors(false);
        Platform.addLogListener(listener);
        window.getShell().forceActive();
        send("mousemove", 5, 5);
    }

    @AfterEach
    void end() {
        Arrays.stream(window.getShell().getShells()).filter(Shell::isVisible).forEach(Shell::close);
        page.closeAllEditors(false);
        pause();
        Platform.removeLogListener(listener);
        assertEquals(List.of(), logged);
    }

    /** Opens the simulated example from a file, made quick to run. */
    void openSmall(Consumer<Study> change) {
        Study study = Example.SIMULATED.create();
        study.getExperiment().setLengthScales(Tuple.of(5, 10));
        study.getExperiment().setRepeats(2);
        change.accept(study);
        StudyFile.save(study, file());
        editor = (StudyEditor) commands.open(file()).orElseThrow();
        settle();
    }

    Path file() {
        return folder.resolve("small.fieldfuse");
    }

    EditorSession session() {
        return editor.session();
    }

    DesignCanvas canvas() {
        return editor.design().canvas();
    }

    void settle() {
        pause();
        until("the canvas", canvas()::isSettled);
    }

    /** Lets posted events go round the X server and arrive. */
    void pause() {
        long end = System.nanoTime() + 120_000_000;
        until("a pause", () -> System.nanoTime() > end && !display.readAndDispatch());
    }

    void until(String what, BooleanSupplier condition) {
        long end = System.nanoTime() + PATIENCE;
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < end, () -> "Waited in vain for " + what + ". Logged: " + logged);
            if (!display.readAndDispatch()) {
                LockSupport.parkNanos(2_000_000);
            }
        }
    }

    /** The pixel of the screen at a place of the study. */
    Point at(double... place) {
        return canvas().toDisplay(canvas().scene().pixel(place));
    }

    /** Sends input through the X server. Display.post gives button events no place on the screen. */
    void send(Object... words) {
        try {
            assertEquals(0, new ProcessBuilder(Stream.concat(Stream.of("xdotool"), Arrays.stream(words)
                    .map(String::valueOf)).toList())
                    .start().waitFor());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
        pause();
    }

    void drag(Point from, Point to) {
        send("mousemove", from.x, from.y);
        send("mousedown", 1);
        for (int step = 1; step <= 3 && !from.equals(to); step++) {
            send("mousemove", from.x + (to.x - from.x) * step / 3, from.y + (to.y - from.y) * step / 3);
        }
        send("mouseup", 1);
    }

    void click(Point at) {
        drag(at, at);
    }

    void click(Control parent, Rectangle bounds) {
        click(parent.toDisplay(bounds.x + bounds.width / 2, bounds.y + bounds.height / 2));
    }

    void click(Control control) {
        click(control.getParent(), control.getBounds());
    }

    /** Clicks the button of a tool bar whose tip begins so. */
    void clickTool(String tip) {
        ToolItem item = all(window.getShell(), ToolBar.class).flatMap(bar -> Arrays.stream(bar.getItems()))
                .filter(each -> String.valueOf(each.getToolTipText()).startsWith(tip)).findFirst().orElseThrow();
        click(item.getParent(), item.getBounds());
    }

    /** Presses keys together, such as "ctrl+z". */
    void press(String keys) {
        send("key", keys);
    }

    /** Replaces a box's text, and presses Return. */
    void type(Control box, String text) {
        // The first call may activate the box's part, which then gives the focus to its first control.
        box.setFocus();
        box.setFocus();
        assertTrue(box.isFocusControl());
        ((Text) box).selectAll();
        send("type", text + "\r");
    }

    /** Fills the text boxes of the next dialog, which blocks whoever opens it, and presses its default button. */
    void answer(String... texts) {
        display.timerExec(50, () -> {
            Optional<Shell> dialog = Arrays.stream(window.getShell().getShells()).filter(Shell::isVisible)
                    .filter(shell -> shell.getDefaultButton() != null).findFirst();
            dialog.ifPresentOrElse(shell -> {
                List<Text> boxes = all(shell, Text.class).toList();
                IntStream.range(0, texts.length).forEach(i -> boxes.get(i).setText(texts[i]));
                shell.getDefaultButton().notifyListeners(SWT.Selection, new Event());
                window.getShell().forceActive();
            }, () -> answer(texts));
        });
    }

    /** Presses a button of the next dialog that has it. */
    void answerWith(String label) {
        display.timerExec(50, () -> Arrays.stream(window.getShell().getShells()).flatMap(shell -> all(shell,
                Button.class))
                .filter(button -> button.getText().replace("&", "").equals(label)).findFirst()
                .ifPresentOrElse(button -> {
                    button.notifyListeners(SWT.Selection, new Event());
                    window.getShell().forceActive();
                }, () -> answerWith(label)));
    }

    /** The visible button whose text begins so. */
    Optional<Button> button(String text) {
        return all(window.getShell(), Button.class).filter(button -> button.getText().startsWith(text)).findFirst();
    }

    /** Chooses an item of the menu that a button drops down. */
    void pick(String button, String item) {
        Button dropper = button(button).orElseThrow();
        click(dropper);
        MenuItem chosen = Arrays.stream(dropper.getMenu().getItems()).filter(each -> each.getText().startsWith(item))
                .findFirst().orElseThrow();
        press("Escape");
        chosen.notifyListeners(SWT.Selection, new Event());
    }

    /** Whether a visible label has some words. */
    boolean says(Control root, String words) {
        return all(root, Label.class).anyMatch(label -> label.getText().contains(words));
    }

    /** Opens a study of a data file with these lines, with a covariance that need not be learned. */
    void openData(Stream<String> lines, UnaryOperator<StudyBuilder> roles) throws IOException {
        Study study = roles.apply(StudyBuilder.fromFiles(Files.write(folder.resolve("data.csv"), lines.toList())))
                .build()
                .movedTo(folder).study();
        study.getCovariance().setExpression("matern32(variance=1,scale=300)+matern12(variance=0.2,scale=900)");
        study.getCovariance().setNoise(0.01);
        study.setAreas(Studies.grid(IntStream.range(0, study.getDomain().getInputs().size()).map(d -> d == 0 ? 2 : 1)
                .toArray()));
        study.getSupport().setSize(Tuple.of(9));
        study.getExperiment().getMethods().add("ass");
        StudyFile.save(study, file());
        editor = (StudyEditor) commands.open(file()).orElseThrow();
        settle();
    }

    /** Three robots that each drive a wavy line. */
    void openRobots() throws IOException {
        openData(Stream.concat(Stream.of("robot,x,y,v"), IntStream.range(0, 300).mapToObj(i -> "r" + i / 100 + ","
                + i % 100 * 10 + "," + (i / 100 * 300 + 100 * Math.sin(i * 0.2)) + "," + Math.sin(i * 0.05))),
                builder -> builder.agent("robot"));
    }

    void runWithF5(StudyRun.State end) {
        page.activate(editor);
        press("F5");
        until("the run to be " + end, () -> session().run().state() == end);
    }

    Figure figure(ResultView view) {
        pause();
        until("a figure", () -> view.canvas().isSettled() && view.canvas().figure() != null);
        return view.canvas().figure();
    }

    /** Opens a wizard without waiting for it to close. */
    Shell show(Wizard wizard) {
        WizardDialog dialog = new WizardDialog(window.getShell(), wizard);
        dialog.setBlockOnOpen(false);
        dialog.open();
        pause();
        return dialog.getShell();
    }

    void finish(Shell wizard) {
        until("Finish", wizard.getDefaultButton()::isEnabled);
        pause();
        click(wizard.getDefaultButton());
        until("the wizard to close", wizard::isDisposed);
        window.getShell().forceActive();
    }

    static void choose(Combo combo, String item) {
        combo.select(combo.indexOf(item));
        combo.notifyListeners(SWT.Selection, new Event());
    }

    /** The visible controls of a kind. */
    static <T> Stream<T> all(Control root, Class<T> kind) {
        Stream<T> below = root instanceof Composite parent ? Arrays.stream(parent.getChildren())
                .flatMap(child -> all(child, kind))
                : Stream.empty();
        return !root.isVisible() ? Stream.empty() : kind.isInstance(root)
                ? Stream.concat(Stream.of(kind.cast(root)), below) : below;
    }

    <T> T view(String id, Class<T> kind) {
        try {
            return kind.cast(page.showView(id));
        } catch (PartInitException e) {
            throw new AssertionError(e);
        }
    }
}
