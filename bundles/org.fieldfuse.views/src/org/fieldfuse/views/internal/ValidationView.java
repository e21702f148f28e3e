package org.fieldfuse.views.internal;

import java.util.List;
import java.util.function.Function;

import org.eclipse.swt.widgets.Composite;
import org.fieldfuse.charts.internal.Figure;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.charts.internal.ValidationFigure;
import org.fieldfuse.study.internal.result.Results;

/** Predicted against observed, and calibration. */
public final class ValidationView extends ResultView {
    public static final String ID = "org.fieldfuse.views.validation";

    private MethodPicker methods;

    @Override
    void createControls(Composite strip) {
        methods = new MethodPicker(strip, true, this::redraw);
    }

    @Override
    String whyEmpty(Results results) {
        return !results.snapshot().validation().isEmpty() ? ""
                : "No readings were held out. Give a share or a test file on the Settings page, and run again.";
    }

    @Override
    Function<Theme, Figure> refresh(Results results) {
        List<String> shown = methods.offer(results.methods());
        return theme -> ValidationFigure.of(results, shown, theme);
    }
}
