package org.fieldfuse.ide.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The feature in an Eclipse IDE. This bundle needs none of FieldFuse's, so all that is there came from the site. */
class InstalledFeatureTest {
    private static final long PATIENCE = 60_000_000_000L;
    private static final String MARKER = "org.fieldfuse.ide.problem";
    private static final String STUDY = """
            <fieldfuse:Study xmi:version="2.0" xmlns:xmi="http://www.omg.org/XMI" formatVersion="1" name="hall"
                xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:fieldfuse="urn:fieldfuse:study">
              <data xsi:type="fieldfuse:FileData" valueColumn="temperature"><paths>readings.csv</paths></data>
              <domain><inputs name="x"/><inputs name="y"/></domain>
              <covariance expression="matern32(variance=2,scale=30)" noise="0.01" mean="18"/>
              <areas xsi:type="fieldfuse:GridAreas" counts="2 1"/>
              <support size="4 4"/>
              <experiment><methods>ass</methods></experiment>
            </fieldfuse:Study>
            """;

    private final Display display = Display.getCurrent();
    private final IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    private final IWorkbenchPage page = window.getActivePage();
    private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("survey");
    private final IFile file = project.getFile("hall.fieldfuse");
    private final List<String> logged = new CopyOnWriteArrayList<>();
    private final ILogListener listener = (status, plugin) -> logged.add(status.toString());

    @BeforeEach
    void createProject() throws CoreException, IOException {
        assumeTrue(Platform.getOS().equals(Platform.OS_LINUX), "keys are sent by xdotool");
        Platform.addLogListener(listener);
        project.create(null);
        project.open(null);
        project.getFile("readings.csv").write(Files.readAllBytes(Path.of(System.getProperty("fieldfuse.checkout"),
                "docs/samples/readings.csv")), true, false, false, null);
        write(STUDY);
        window.getShell().setBounds(0, 0, 1500, 950);
    }

    @AfterEach
    void deleteProject() throws CoreException {
        page.closeAllEditors(false);
        project.delete(true, true, null);
        Platform.removeLogListener(listener);
        assertEquals(List.of(), logged);
    }

    private void write(String study) throws CoreException {
        file.write(study.getBytes(StandardCharsets.UTF_8), true, false, false, null);
    }

    private void until(String what, BooleanSupplier condition) {
        long end = System.nanoTime() + PATIENCE;
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < end, () -> "Waited in vain for " + what + ". Logged: " + logged);
            if (!display.readAndDispatch()) {
                LockSupport.parkNanos(2_000_000);
            }
        }
    }

    private void press(IEditorPart editor, String keys) throws IOException, InterruptedException {
        window.getShell().forceActive();
        page.activate(editor);
        until("the focus", () -> display.getActiveShell() != null && !display.readAndDispatch());
        assertEquals(0, new ProcessBuilder("xdotool", "mousemove", "700", "300", "key", keys).start().waitFor());
    }

    private static List<String> markers(IFile of) {
        return Arrays.stream(assertDoesNotThrow(() -> of.findMarkers(MARKER, false, IResource.DEPTH_ZERO)))
                .map(marker -> marker.getAttribute(IMarker.MESSAGE, "")).toList();
    }

    private boolean isEnabled(String command) {
        return window.getService(ICommandService.class).getCommand(command).isEnabled();
    }

    private static <T> Stream<T> all(Control root, Class<T> kind) {
        return Stream.concat(Stream.of(root).filter(kind::isInstance).map(kind::cast), root instanceof Composite parent
                ? Arrays.stream(parent.getChildren()).flatMap(child -> all(child, kind)) : Stream.empty());
    }

    private List<String> menus() {
        return Arrays.stream(window.getShell().getMenuBar().getItems()).map(item -> item.getText().replace("&", ""))
                .toList();
    }

    @Test
    void aStudyInAProjectOpensRunsAndShowsItsViews() throws Exception {
        assertNull(Platform.getBundle("org.fieldfuse.workbench"));
        PlatformUI.getWorkbench().showPerspective("org.eclipse.ui.resourcePerspective", window);
        until("the menus to go", () -> !menus().contains("Study"));
        IEditorPart editor = IDE.openEditor(page, file);
        assertEquals("org.fieldfuse.editor.study", editor.getSite().getId());
        until("the menus", () -> menus().containsAll(List.of("Design", "Study")));
        PlatformUI.getWorkbench().showPerspective("org.fieldfuse.workbench.perspective", window);
        for (String view : List.of("map", "rmse", "protocol", "validation", "loss")) {
            assertNotNull(page.findViewReference("org.fieldfuse.views." + view), view);
            page.showView("org.fieldfuse.views." + view);
        }
        assertFalse(isEnabled("org.fieldfuse.ui.saveResults"));
        press(editor, "F5");
        until("the results", () -> isEnabled("org.fieldfuse.ui.saveResults"));
        until("the two transfers", () -> all(window.getShell(), Table.class)
                .anyMatch(table -> table.getColumnCount() > 5
                && table.getColumn(4).getText().equals("Theorem 1") && table.getItemCount() == 2));
        assertEquals(List.of(), markers(file), "a warning here would say that OpenBLAS did not load");
    }

    @Test
    void anEditIsUndoneRedoneAndSavedToTheWorkspaceAndTheEditorFollowsARename() throws Exception {
        IEditorPart editor = IDE.openEditor(page, file);
        until("the design", () -> isEnabled("org.fieldfuse.editor.agent"));
        window.getService(IHandlerService.class).executeCommand("org.fieldfuse.editor.agent", null);
        until("the edit", editor::isDirty);
        assertEquals("&Undo Add Agent", editor.getEditorSite().getActionBars().getGlobalActionHandler("undo")
                .getText());
        press(editor, "ctrl+z");
        until("the undo", () -> !editor.isDirty());
        press(editor, "ctrl+y");
        until("the redo", editor::isDirty);
        IFile renamed = project.getFile("renamed.fieldfuse");
        file.move(renamed.getFullPath(), true, null);
        until("the new name", () -> editor.getTitle().equals(renamed.getName()));
        assertTrue(page.saveEditor(editor, false));
        until("the refresh", () -> renamed.isSynchronized(IResource.DEPTH_ZERO));
        assertTrue(renamed.readString().contains("<agents name=") && !file.getLocation().toFile().exists());
        assertSame(editor, IDE.openEditor(page, renamed));
    }

    @Test
    void problemsAreMarkersThatLeadToTheirPlaceAndGoWhenMended() throws CoreException {
        write(STUDY.replace("4 4", "0"));
        until("a marker of the closed file", () -> markers(file).toString().contains("support points must be given"));
        IEditorPart editor = IDE.openEditor(page, file.findMarkers(MARKER, false, IResource.DEPTH_ZERO)[0]);
        until("the selection", () -> editor.getSite().getSelectionProvider().getSelection().toString()
                .contains("AREAS"));
        write(STUDY.replace("temperature", "zinc"));
        until("a marker from the data", () -> markers(file).size() == 1
                && markers(file).get(0).contains("no column 'zinc'"));
        page.closeEditor(editor, false);
        write("<damaged");
        until("a marker of the damage", () -> markers(file).toString().contains("is damaged"));
        write(STUDY);
        until("no marker", () -> markers(file).isEmpty());
    }
}
