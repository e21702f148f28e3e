package org.fieldfuse.editor.internal.canvas;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.fieldfuse.io.internal.read.Land;
import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.edit.Tracks;
import org.fieldfuse.ui.internal.BackgroundTask;

/** What a {@link GroundPainter} draws, made in the background and kept for as long as it holds. */
final class Ground {
    private final DesignCanvas canvas;
    private final BackgroundTask task;
    private Dataset data;
    private Viewport view;
    private Underlay picture;
    private Lazy<List<Points>> tracing;
    private List<Points> tracks = List.of();
    private List<Points> coasts = List.of();
    private Image image;

    Ground(DesignCanvas canvas) {
        this.canvas = canvas;
        task = new BackgroundTask("Drawing coasts and tracks", canvas);
        canvas.addDisposeListener(event -> show(null));
    }

    void request(Scene scene) {
        show(scene.resolved().picture().orElse(null));
        Dataset next = scene.resolved().data();
        Viewport seen = scene.view();
        if (next != data) {
            tracks = List.of();
            tracing = new Lazy<>(() -> Tracks.recorded(next));
        } else if (seen == view || !next.space().isGeographic()) {
            return;
        }
        data = next;
        view = seen;
        Lazy<List<Points>> traced = tracing;
        boolean hasCoasts = next.space().isGeographic() && scene.isMapPlane();
        task.submit(() -> List.of(traced.get(), !hasCoasts ? List.<Points>of() : Land.within(seen.window(),
                seen.pixel(0))
                .stream().map(ring -> ring.points().range(0, ring.coast())).toList()), found -> {
                    tracks = traced == tracing ? found.get(0) : List.of();
                    coasts = found.get(1);
                    canvas.redraw();
                }, message -> coasts = List.of());
    }

    boolean isIdle() {
        return task.isIdle();
    }

    List<Points> tracks() {
        return tracks;
    }

    List<Points> coasts() {
        return coasts;
    }

    /** Null if the study has no picture. */
    Image picture() {
        return image;
    }

    private void show(Underlay next) {
        if (next != picture) {
            Optional.ofNullable(image).ifPresent(Image::dispose);
            picture = next;
            image = next == null ? null : new Image(canvas.getDisplay(), pixels(next));
        }
    }

    private static ImageData pixels(Underlay picture) {
        ImageData pixels = new ImageData(picture.width(), picture.height(), 24, new PaletteData(0xff0000, 0xff00,
                0xff));
        pixels.setPixels(0, 0, picture.argb().length, picture.argb(), 0);
        pixels.alphaData = new byte[picture.argb().length];
        IntStream.range(0, picture.argb().length).forEach(i -> pixels.alphaData[i] = (byte) (picture.argb()[i] >> 24));
        return pixels;
    }
}
