package org.fieldfuse.editor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.fieldfuse.editor.internal.canvas.DesignCanvas;
import org.fieldfuse.editor.internal.canvas.Scene;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.edit.Slice;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.ui.internal.Ui;

/** With more than two inputs: which two the canvas shows, and a slider for each of the others. */
final class SliceBar {
    private static final int STEPS = 1000;

    private final Composite strip;
    private final DesignCanvas canvas;
    private final List<Runnable> refreshers = new ArrayList<>();
    private List<Object> shape = List.of();

    SliceBar(Composite parent, DesignCanvas canvas) {
        this.canvas = canvas;
        strip = Ui.strip(parent);
    }

    void update() {
        Scene scene = canvas.scene();
        List<Object> wanted = scene == null || scene.resolved().space().dimension() <= 2 ? List.of()
                : List.of(scene.resolved().data().readings(), scene.slice().x(), scene.slice().y());
        if (!wanted.equals(shape)) {
            shape = wanted;
            refreshers.clear();
            Arrays.stream(strip.getChildren()).forEach(Control::dispose);
            if (scene != null && !wanted.isEmpty()) {
                create(scene.resolved().space(), scene.slice());
            }
            strip.requestLayout();
        }
        Ui.show(strip, !wanted.isEmpty());
        refreshers.forEach(Runnable::run);
    }

    private void create(Space space, Slice slice) {
        Combo[] combos = new Combo[2];
        for (int i = 0; i < 2; i++) {
            int which = i;
            // Later, because the choice replaces these very controls.
            combos[i] = Ui.combo(strip, i == 0 ? "Across" : "Up", () -> Ui.later(combos[which],
                    () -> choose(which == 0, combos[which].getSelectionIndex())));
            Ui.offer(combos[i], space.names());
            combos[i].select(i == 0 ? slice.x() : slice.y());
        }
        IntStream.range(0, space.dimension()).filter(d -> !slice.shows(d)).forEach(d -> slider(space.axes().get(d), d));
    }

    /** Choosing the input that the other axis has swaps the two. */
    private void choose(boolean across, int input) {
        Slice now = canvas.scene().slice();
        canvas.setSlice(across ? new Slice(input, input == now.y() ? now.x() : now.y(), now.through())
                : new Slice(input == now.x() ? now.y() : now.x(), input, now.through()));
    }

    private void slider(Axis axis, int input) {
        Composite group = new Composite(strip, SWT.NONE);
        RowLayoutFactory.fillDefaults().center(true).wrap(false).spacing(4).applyTo(group);
        new Label(group, SWT.NONE).setText(Ui.literal(axis.name()));
        Scale scale = new Scale(group, SWT.HORIZONTAL);
        scale.setLayoutData(new RowData(110, SWT.DEFAULT));
        // Where the readings have few values, such as dates, the slider stops at each of them.
        double[] own = MapFrame.levels(canvas.scene().resolved().data().readings().points(), input);
        Box domain = canvas.scene().resolved().data().domain();
        double[] stops = own.length > 1 ? own : Vectors.of(STEPS + 1, i -> domain.tick(input, i, STEPS));
        scale.setMaximum(stops.length - 1);
        scale.setPageIncrement(own.length > 1 ? 1 : STEPS / 10);
        scale.setIncrement(own.length > 1 ? 1 : STEPS / 100);
        Label value = new Label(group, SWT.NONE);
        value.setLayoutData(new RowData(axis.kind() == Axis.Kind.DATE ? 90 : 44, SWT.DEFAULT));
        scale.addListener(SWT.Selection, event -> {
            Slice now = canvas.scene().slice();
            double[] through = now.through().clone();
            through[input] = stops[scale.getSelection()];
            canvas.setSlice(new Slice(now.x(), now.y(), through));
        });
        refreshers.add(() -> {
            double at = canvas.scene().slice().through()[input];
            scale.setSelection(Vectors.argMax(Vectors.of(stops.length, i -> -Math.abs(stops[i] - at))));
            value.setText(MapFrame.format(axis, at, axis.kind() == Axis.Kind.DATE && domain.width(input) > 50 ? 1
                    : domain.width(input) / 50));
        });
    }
}
