package org.fieldfuse.ui.internal;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.FigureExport;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.engine.Lazy;

/** Shows a figure, which is made and drawn off the UI thread. The wheel zooms, a drag pans, a double click resets. */
public final class FigureCanvas extends Canvas {
    private static final double WHEEL_ZOOM = 0.8;
    private static final int SMALLEST = 120;

    private final BackgroundTask painter = new BackgroundTask("Drawing a chart", this);
    private Function<Theme, Figure> maker;
    private Lazy<Figure> source;
    private Theme theme;
    private Figure figure;
    private Image image;
    private String failure = "";
    private Point grabbed;

    private record Drawn(Figure figure, FigureExport.Pixels pixels) {
    }

    public FigureCanvas(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED);
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Resize, event -> render());
        addListener(SWT.Dispose, event -> replace(null));
        addListener(SWT.MouseDown, event -> grabbed = event.button == 1 ? new Point(event.x, event.y) : null);
        addListener(SWT.MouseUp, event -> grabbed = null);
        addListener(SWT.MouseMove, event -> move(new Point(event.x, event.y)));
        addListener(SWT.MouseDoubleClick, event -> change(Figure::resetZoom));
        // In a form that scrolls, the wheel scrolls, and zooms only with Ctrl.
        boolean scrolls = Stream.iterate(parent, Objects::nonNull, Composite::getParent)
                .anyMatch(ScrolledComposite.class::isInstance);
        addListener(SWT.MouseVerticalWheel, event -> {
            if (!scrolls || (event.stateMask & SWT.MOD1) != 0) {
                change(shown -> shown.zoom(event.x, event.y, event.count > 0 ? WHEEL_ZOOM : 1 / WHEEL_ZOOM));
                event.doit = false;
            }
        });
    }

    /** Shows what a function makes for the theme, or nothing for null. */
    public void show(Function<Theme, Figure> figures) {
        maker = figures;
        Theme now = Ui.theme(this);
        theme = now;
        source = figures == null ? null : new Lazy<>(() -> figures.apply(now));
        if (figures == null) {
            figure = null;
            failure = "";
            replace(null);
            redraw();
        }
        render();
    }

    /** The figure on the screen, or null. */
    public Figure figure() {
        return figure;
    }

    /** Whether the screen shows all that was asked for. */
    public boolean isSettled() {
        return painter.isIdle();
    }

    /** Asks for a file, and writes the figure there as it would be printed. */
    public void export(String name) {
        Function<Theme, Figure> figures = maker;
        if (figures == null) {
            throw new InputException("There is nothing to export yet.");
        }
        FileDialog dialog = new FileDialog(getShell(), SWT.SAVE);
        dialog.setText("Export as PNG, SVG or CSV");
        dialog.setFilterNames(new String[] {"PNG, SVG or CSV"});
        dialog.setFilterExtensions(new String[] {"*.png;*.svg;*.csv"});
        dialog.setFileName(name + ".png");
        dialog.setOverwrite(true);
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(file -> Ui.background("Export", monitor -> {
            FigureExport.export(figures.apply(Theme.LIGHT), file);
            return file;
        }, WrittenFiles::announce));
    }

    private void render() {
        Lazy<Figure> wanted = source;
        Rectangle area = getClientArea();
        int zoom = Math.max(100, getMonitor().getZoom());
        if (wanted == null || area.width < SMALLEST || area.height < SMALLEST / 2) {
            return;
        }
        painter.submit(() -> new Drawn(wanted.get(), FigureExport.pixels(wanted.get(), area.width, area.height,
                zoom / 100.0)), drawn -> {
                    if (source != null) {
                        figure = drawn.figure();
                        failure = "";
                        replace(Ui.image(getDisplay(), drawn.pixels(), zoom));
                        redraw();
                    }
                }, message -> {
                    failure = message;
                    replace(null);
                    redraw();
                });
    }

    private void paint(GC gc) {
        if (maker != null && Ui.theme(this) != theme) {
            show(maker);
        }
        gc.setBackground(Ui.colour(Ui.theme(this).backgroundRgb()));
        gc.fillRectangle(getClientArea());
        if (image != null) {
            gc.drawImage(image, 0, 0);
        } else {
            gc.setForeground(Ui.colour(Ui.theme(this).inkRgb()));
            gc.drawText(failure.replaceAll("(.{1,50})(\\s+|$)", "$1\n"), 8, 8, true);
        }
    }

    private void move(Point pointer) {
        Point from = grabbed;
        if (from != null) {
            grabbed = pointer;
            change(shown -> shown.pan(from.x, from.y, pointer.x - from.x, pointer.y - from.y));
        } else if (figure != null) {
            String text = figure.describe(pointer.x, pointer.y).map(Ui::literal).orElse(null);
            if (!Objects.equals(text, getToolTipText())) {
                setToolTipText(text);
            }
        }
    }

    private void change(Consumer<Figure> change) {
        if (figure != null) {
            change.accept(figure);
            render();
        }
    }

    private void replace(Image next) {
        if (image != null) {
            image.dispose();
        }
        image = next;
    }
}
