package org.fieldfuse.editor.internal.canvas;

import java.util.Arrays;
import java.util.List;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Transform;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.Tracks;

/** Draws what the design is laid over and is not itself edited: a picture, coastlines, the mask and recorded tracks. */
final class GroundPainter {
    private final GC gc;
    private final Scene scene;
    private final Viewport view;
    private final CanvasColours ink;

    GroundPainter(GC gc, Scene scene, CanvasColours ink) {
        this.gc = gc;
        this.scene = scene;
        this.view = scene.view();
        this.ink = ink;
    }

    /** The image is that of the design's picture, or null. */
    void picture(Image image) {
        if (image != null && scene.isMapPlane()) {
            Box extent = scene.resolved().picture().orElseThrow().extent();
            Transform before = new Transform(gc.getDevice());
            Transform place = new Transform(gc.getDevice());
            gc.getTransform(before);
            gc.getTransform(place);
            place.translate((float) (view.plot().x + (extent.lower()[0] - view.window().lower()[0]) / view.pixel(0)),
                    (float) (view.plot().y + (view.window().upper()[1] - extent.upper()[1]) / view.pixel(1)));
            place.scale((float) (extent.width(0) / view.pixel(0) / image.getBounds().width),
                    (float) (extent.width(1) / view.pixel(1) / image.getBounds().height));
            gc.setTransform(place);
            gc.drawImage(image, 0, 0);
            gc.setTransform(before);
            place.dispose();
            before.dispose();
        }
    }

    void outlines(List<Points> coasts) {
        gc.setAntialias(SWT.ON);
        gc.setForeground(ink.text());
        if (scene.isMapPlane()) {
            coasts.forEach(this::line);
            scene.resolved().data().frame().mask()
                    .ifPresent(mask -> mask.rings().forEach(ring -> line(new Points(ring))));
        }
    }

    /** The readings lie on the tracks, so only a selected track is drawn boldly. */
    void tracks(List<Points> tracks) {
        Axis across = scene.resolved().space().axes().get(scene.slice().x());
        List<String> names = scene.resolved().recordedAgents(scene.study());
        for (int agent = 0; agent < Math.min(names.size(), tracks.size()); agent++) {
            boolean isSelected = scene.selection().contains(new Element.OfRecorded(agent, names.get(agent)));
            gc.setForeground(isSelected ? CanvasColours.SELECTED : CanvasColours.TARGET);
            gc.setAlpha(isSelected ? 255 : 110);
            gc.setLineWidth(isSelected ? 2 : 1);
            Tracks.pieces(scene.slice().flatten(tracks.get(agent)), across).forEach(this::line);
        }
        gc.setAlpha(255);
        gc.setLineWidth(1);
    }

    private void line(Points points) {
        int[] pixels = new int[2 * points.size()];
        int length = 0;
        for (int i = 0; i < points.size(); i++) {
            pixels[length] = view.px(points.get(i, 0));
            pixels[length + 1] = view.py(points.get(i, 1));
            length += length > 0 && pixels[length] == pixels[length - 2] && pixels[length + 1] == pixels[length - 1] ? 0
                    : 2;
        }
        gc.drawPolyline(Arrays.copyOf(pixels, length));
    }
}
