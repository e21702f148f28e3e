package org.fieldfuse.workbench.internal;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.fieldfuse.common.internal.extensions.PluginFolders;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.ui.internal.Ui;

/** The workbench as an Equinox application. Its arguments are studies to open, and "--plugins DIR". */
public final class Application implements IApplication {
    private static final int BAD_INPUT = 2;

    @Override
    public Object start(IApplicationContext context) throws IOException {
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        List<Path> studies = new ArrayList<>();
        List<Path> plugins = new ArrayList<>();
        List<Path> next = studies;
        for (String argument : (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS)) {
            // The launcher puts "=" before the user's arguments where it can. Options without it are Equinox's own.
            String given = argument.replaceFirst("^=", "");
            if (given.equals("--plugins")) {
                next = plugins;
            } else if (argument.startsWith("=") || next == plugins || given.endsWith(StudyFile.EXTENSION)) {
                next.add(Path.of(given));
                next = studies;
            }
        }
        chooseWorkspace();
        try {
            PluginFolders.install(plugins);
        } catch (InputException e) {
            System.err.println("Error: " + e.getMessage());
            return BAD_INPUT;
        }
        Display.setAppName("FieldFuse");
        Display display;
        try {
            display = PlatformUI.createDisplay();
        } catch (SWTError | UnsatisfiedLinkError e) {
            System.err.println("Error: The workbench cannot open a window (" + e.getMessage()
                    + "). It needs a display and GTK 3. Without them, try: fieldfuse run example:simulated --out "
                    + "results");
            return BAD_INPUT;
        }
        try {
            if (PlatformUI.createAndRunWorkbench(display, new Advisor(studies)) == PlatformUI.RETURN_RESTART) {
                startAgain(plugins);
            }
            return EXIT_OK;
        } finally {
            display.dispose();
        }
    }

    /** There is no native launcher to do this, so a new process takes over the workspace. */
    private static void startAgain(List<Path> plugins) throws IOException {
        String launcher = System.getProperty("fieldfuse.launcher");
        if (launcher != null) {
            List<String> command = new ArrayList<>(List.of(launcher));
            plugins.forEach(folder -> command.addAll(List.of("--plugins", folder.toString())));
            Platform.getInstanceLocation().release();
            new ProcessBuilder(command).inheritIO().start();
        }
    }

    /** The layout is kept in the user's folder. A second workbench at the same time gets one of its own. */
    private static void chooseWorkspace() throws IOException {
        Location location = Platform.getInstanceLocation();
        for (int copy = 1; !location.isSet(); copy++) {
            Path folder = PluginFolders.home().resolve(copy == 1 ? "workspace" : "workspace-" + copy);
            // Equinox reads the path of this URL as it stands, so it must not be escaped.
            if (location.set(new URL("file", null, Files.createDirectories(folder).toString()), true)) {
                SavedLayout.migrate(folder);
            }
        }
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            Ui.later(PlatformUI.getWorkbench()::close);
        }
    }
}
