package org.fieldfuse.editor.internal.canvas;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Rectangle;
import org.fieldfuse.charts.internal.Palette;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.edit.AreaEstimate;
import org.fieldfuse.study.internal.edit.Backdrop;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.ExpectedSd;
import org.fieldfuse.study.internal.edit.PlannedRoutes;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.plan.PlanningBasis;
import org.fieldfuse.ui.internal.BackgroundTask;

/** What the canvas computes in the background: the picture under the design, and the selected area's estimate. */
final class CanvasOverlays {
    private static final int COARSENESS = 4;
    private static final int SD_COARSENESS = 6;

    private final ExpectedSd expected = new ExpectedSd();
    private final DesignCanvas canvas;
    private final BackgroundTask backdrops;
    private final BackgroundTask estimates;
    private List<Object> backdropFor = List.of();
    private List<Object> estimateFor = List.of();
    private Backdrop backdrop;
    private Palette palette;
    private Image image;
    private AreaEstimate estimate;

    private record Painted(Backdrop backdrop, ImageData pixels) {
    }

    /** Compares by identity, since the records in a resolved design are large. */
    private record Same(Object value) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Same same && same.value == value;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(value);
        }
    }

    CanvasOverlays(DesignCanvas canvas) {
        this.canvas = canvas;
        backdrops = new BackgroundTask("Drawing the field", canvas);
        estimates = new BackgroundTask("Estimating losses", canvas);
        canvas.addDisposeListener(event -> take(null, null));
    }

    /** Starts whatever the scene needs and has not got. */
    void request(Scene scene) {
        ResolvedDesign resolved = scene.resolved();
        boolean gaps = scene.shows(Layer.UNEXPLAINED) || showsSd(scene);
        List<Object> wanted = !gaps && !scene.shows(Layer.READINGS) ? List.of()
                : List.of(new Same(gaps ? resolved : resolved.data()), scene.slice(), scene.view(), showsSd(scene));
        if (!wanted.equals(backdropFor)) {
            backdropFor = wanted;
            Palette colours = gaps ? Palette.UNCERTAINTY : Palette.FIELD;
            Supplier<Backdrop> work = showsSd(scene) ? expectedSd(scene) : () -> compute(scene, gaps);
            backdrops.submit(() -> wanted.isEmpty() ? null : paint(work.get(), colours), painted -> {
                take(painted, colours);
                canvas.changed();
            }, message -> take(null, null));
        }
        int[] areas = Element.areas(scene.selection());
        int area = areas.length == 1 && areas[0] < resolved.partition().size() ? areas[0] : -1;
        List<Object> key = area < 0 ? List.of() : List.of(new Same(resolved), area);
        if (!key.equals(estimateFor)) {
            estimateFor = key;
            estimate = estimate != null && estimate.area() == area ? estimate : null;
            estimates.submit(() -> area < 0 ? null : AreaEstimate.of(resolved, area), found -> {
                estimate = key.equals(estimateFor) ? found : estimate;
                canvas.changed();
            }, message -> estimate = null);
        }
    }

    boolean isIdle() {
        return backdrops.isIdle() && estimates.isIdle();
    }

    /** Null if there is none. */
    Backdrop backdrop() {
        return backdrop;
    }

    Palette palette() {
        return palette;
    }

    /** A value of the backdrop as people read it. The colours of a logarithm's readings follow the logarithm. */
    double original(double value, Scene scene) {
        return palette == Palette.FIELD ? scene.resolved().data().scale().original(value) : value;
    }

    /** The backdrop's cells; null if it has dots. */
    Image image() {
        return image;
    }

    Optional<AreaEstimate> estimate() {
        return Optional.ofNullable(estimate);
    }

    /** What the colours stand for. */
    String title(Scene scene) {
        if (palette == Palette.FIELD) {
            return scene.resolved().data().quantity().originalLabel();
        }
        return !showsSd(scene) ? "share of variance unexplained" : "expected sd, "
                + Numbers.brief(Numbers.round(Math.sqrt(Arrays.stream(backdrop.cells())
                .filter(Double::isFinite).map(sd -> sd * sd).average().orElse(0)), 3)) + " in view";
    }

    private static boolean showsSd(Scene scene) {
        return scene.shows(Layer.EXPECTED_SD) && !scene.shows(Layer.UNEXPLAINED) && scene.slice().y() >= 0;
    }

    /** The study is read here, on the UI thread. */
    private Supplier<Backdrop> expectedSd(Scene scene) {
        ResolvedDesign resolved = scene.resolved();
        PlanningBasis basis = PlanningBasis.of(scene.study(), resolved.data(), resolved.gp());
        Collection<Points> routes = PlannedRoutes.of(scene.study(), resolved).values();
        Double spacing = scene.study().getTeam().getReadingSpacing();
        Rectangle plot = scene.view().plot();
        int[] size = {plot.width / SD_COARSENESS + 1, plot.height / SD_COARSENESS + 1};
        return () -> expected.draw(resolved, basis, routes, spacing, scene.slice(), scene.view().window(), size);
    }

    private static Backdrop compute(Scene scene, boolean gaps) {
        Rectangle plot = scene.view().plot();
        return gaps ? Backdrop.unexplained(scene.resolved(), scene.slice(), scene.view().window(),
                plot.width / COARSENESS + 1, plot.height / COARSENESS + 1)
                : Backdrop.readings(scene.resolved().data(), scene.slice(), scene.view().window(), plot.width,
                        plot.height);
    }

    private static Painted paint(Backdrop backdrop, Palette colours) {
        double[] cells = backdrop.cells();
        if (cells.length == 0) {
            return new Painted(backdrop, null);
        }
        ImageData pixels = new ImageData(backdrop.columns(), backdrop.rows(), 24,
                new PaletteData(0xff0000, 0xff00, 0xff));
        pixels.setPixels(0, 0, cells.length, Arrays.stream(cells).mapToInt(v -> colours.rgb(backdrop.position(v)))
                .toArray(), 0);
        pixels.alphaData = new byte[cells.length];
        for (int i = 0; i < cells.length; i++) {
            pixels.alphaData[i] = (byte) (Double.isNaN(cells[i]) ? 0 : 255);
        }
        return new Painted(backdrop, pixels);
    }

    private void take(Painted painted, Palette colours) {
        if (image != null) {
            image.dispose();
        }
        backdrop = painted == null ? null : painted.backdrop();
        palette = colours;
        image = painted == null || painted.pixels() == null ? null : new Image(canvas.getDisplay(), painted.pixels());
    }
}
