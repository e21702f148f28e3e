package org.fieldfuse.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;

import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;
import org.fieldfuse.charts.internal.FigureExport;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.common.internal.OccupiedException;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.covariance.internal.InputException;
import org.osgi.framework.FrameworkUtil;

/** Small helpers that all parts of the workbench share. */
public final class Ui {
    /** The key under which a text box keeps the {@link Runnable} that enters its text. */
    public static final String ENTER = "org.fieldfuse.enter";

    private Ui() {
    }

    /** Runs on the UI thread later, unless the workbench has closed. */
    public static void later(Runnable action) {
        Display display = PlatformUI.getWorkbench().getDisplay();
        if (!display.isDisposed()) {
            display.asyncExec(action);
        }
    }

    /** Runs on the UI thread later, unless a widget is gone by then. */
    public static void later(Widget widget, Runnable action) {
        later(() -> {
            if (!widget.isDisposed()) {
                action.run();
            }
        });
    }

    /** Enters the text that is being typed, as before saving or running. */
    public static void enterTypedText() {
        Control focused = Display.getCurrent().getFocusControl();
        if (focused != null && focused.getData(ENTER) instanceof Runnable enter) {
            enter.run();
        }
    }

    public static ImageDescriptor icon(String name) {
        return ImageDescriptor.createFromURL(FrameworkUtil.getBundle(Ui.class).getEntry("icons/" + name + ".svg"));
    }

    /** An icon that lives as long as a control. */
    public static Image image(String name, Control owner) {
        return JFaceResources.managerFor(owner).create(icon(name));
    }

    /** Judged by the window's background, so that it holds for the desktop's theme as for Eclipse's. */
    public static Theme theme(Control control) {
        return control.getShell().getBackground().getRGB().getHSB()[2] < 0.5 ? Theme.DARK : Theme.LIGHT;
    }

    /** From 0xRRGGBB. */
    public static Color colour(int rgb) {
        return new Color(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255);
    }

    public static Action action(String text, String icon, Runnable work) {
        Action action = new Action(text, icon == null ? null : icon(icon)) {
            @Override
            public void run() {
                attempt(text, work);
            }
        };
        action.setToolTipText(plain(text));
        return action;
    }

    /** Does what a user asked for, and says why if it cannot be done. Returns whether it was. */
    public static boolean attempt(String title, Runnable work) {
        try {
            work.run();
            return true;
        } catch (InputException | OutputException e) {
            MessageDialog.openError(shell(), plain(title), e.getMessage());
            return false;
        }
    }

    /** Asks before an output replaces what the {@code check} finds in its way, and says whether to go on. */
    public static boolean mayReplace(String title, Consumer<OutputGuard> check) {
        try {
            check.accept(OutputGuard.USUAL);
            return true;
        } catch (OccupiedException e) {
            return MessageDialog.open(MessageDialog.WARNING, shell(), title, literal(e.finding())
                    + "\n\nReplace what is there?", SWT.NONE, "Cancel", "&Replace") == 1;
        } catch (InputException e) {
            MessageDialog.openError(shell(), title, e.getMessage());
            return false;
        }
    }

    /** Does slow work off the UI thread, and hands over its result, or says why there is none. */
    public static <T> void background(String title, Function<IProgressMonitor, T> work, Consumer<T> done) {
        Job.create(title, (ICoreRunnable) monitor -> {
            try {
                T result = work.apply(monitor);
                later(() -> attempt(title, () -> done.accept(result)));
            } catch (CancellationException e) {
                throw new OperationCanceledException();
            } catch (RuntimeException | OutOfMemoryError e) {
                String message = explain(e);
                later(() -> MessageDialog.openError(shell(), title, message));
            }
        }).schedule();
    }

    /** The message for a failure. One that is not the user's doing is logged too. */
    public static String explain(Throwable failure) {
        if (failure instanceof InputException || failure instanceof OutputException) {
            return failure.getMessage();
        }
        if (failure instanceof OutOfMemoryError) {
            return "There is not enough memory. Use fewer readings, areas or support points.";
        }
        ILog.of(Ui.class).error("Unexpected failure", failure);
        return "FieldFuse failed unexpectedly: " + failure;
    }

    /** A control's font in bold, and larger by some points. It lives as long as the control. */
    public static Font heading(Control owner, int larger) {
        return JFaceResources.managerFor(owner)
                .create(FontDescriptor.createFrom(owner.getFont()).setStyle(SWT.BOLD).increaseHeight(larger));
    }

    public static Optional<Path> chooseFolder(String title, Path start) {
        DirectoryDialog dialog = new DirectoryDialog(shell());
        // GTK would start among the recent files, where a typed folder cannot be opened.
        dialog.setFilterPath(start.toAbsolutePath().toString());
        dialog.setText(title);
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }

    public static Shell shell() {
        return PlatformUI.getWorkbench().getModalDialogShellProvider().getShell();
    }

    /** Text for a label, which would take an ampersand for a mnemonic. */
    public static String literal(String text) {
        return text.replace("&", "&&");
    }

    /** A read-only combo with a label before it. */
    public static Combo combo(Composite parent, String label, Runnable changed) {
        new Label(parent, SWT.NONE).setText(label);
        Combo combo = new Combo(parent, SWT.READ_ONLY);
        combo.addListener(SWT.Selection, event -> changed.run());
        return combo;
    }

    /**
     * Sets a combo's items, and keeps its choice if that is still among them. The first item is a default and no
     * choice, so it gives way to a new first one. Returns the index of the choice.
     */
    public static int offer(Combo combo, List<String> items) {
        if (!items.equals(List.of(combo.getItems()))) {
            String chosen = combo.getSelectionIndex() > 0 ? combo.getText() : "";
            combo.setItems(items.toArray(String[]::new));
            combo.select(Math.max(0, items.indexOf(chosen)));
            combo.requestLayout();
        }
        return combo.getSelectionIndex();
    }

    /** Shows a control, or hides it so that it takes no room in a row or a grid. */
    public static void show(Control control, boolean visible) {
        if (control.getVisible() == visible) {
            return;
        }
        control.setVisible(visible);
        if (control.getLayoutData() instanceof GridData data) {
            data.exclude = !visible;
        } else {
            RowData data = control.getLayoutData() instanceof RowData given ? given : new RowData();
            data.exclude = !visible;
            control.setLayoutData(data);
        }
        control.requestLayout();
    }

    /** A strip of controls that wraps, in a grid. */
    public static Composite strip(Composite parent) {
        Composite strip = new Composite(parent, SWT.NONE);
        RowLayoutFactory.fillDefaults().center(true).margins(4, 2).spacing(6).applyTo(strip);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(strip);
        return strip;
    }

    /** An image of pixels that were drawn for a zoom, in percent. */
    public static Image image(Display display, FigureExport.Pixels pixels, int zoom) {
        ImageData data = new ImageData(pixels.width(), pixels.height(), 24, new PaletteData(0xff0000, 0xff00, 0xff));
        data.setPixels(0, 0, pixels.rgb().length, pixels.rgb(), 0);
        return new Image(display, (ImageDataProvider) wanted -> wanted == zoom ? data : data.scaledTo(
                Math.max(1, data.width * wanted / zoom), Math.max(1, data.height * wanted / zoom)));
    }

    private static String plain(String text) {
        return text.replaceAll("&|\\.\\.\\.$|\t.*", "");
    }
}
