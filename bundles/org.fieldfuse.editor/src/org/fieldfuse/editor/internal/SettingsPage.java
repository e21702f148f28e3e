package org.fieldfuse.editor.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.fieldfuse.charts.internal.VariogramFigure;
import org.fieldfuse.study.internal.design.Variogram;
import org.fieldfuse.study.internal.edit.Field;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.SettingsFields;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.FigureCanvas;
import org.fieldfuse.ui.internal.Ui;

/** The forms for data, covariance, methods, sweeps and failures. */
public final class SettingsPage {
    private static final int TWO_COLUMNS_FROM = 760;
    private static final int LABEL_WIDTH = 125;
    private static final int VARIOGRAM_HEIGHT = 210;

    private final EditorSession session;
    private final Composite page;
    private final ScrolledComposite scroller;
    private final Composite content;
    private final Map<String, FieldForm> forms = new LinkedHashMap<>();
    private FigureCanvas variogram;
    private ResolvedDesign plotted;
    private List<Object> shown = List.of();

    SettingsPage(Composite parent, EditorSession session) {
        this.session = session;
        page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
        new Banner(page, session, null);
        scroller = new ScrolledComposite(page, SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(scroller);
        content = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.swtDefaults().equalWidth(true).spacing(14, 0).applyTo(content);
        scroller.setContent(content);
        new RunBar(page, session);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        scroller.addListener(SWT.Resize, event -> reflow());
        // The forms are made when they are first seen, which keeps opening a study quick.
        page.addListener(SWT.Show, event -> update());
        session.onChange(page, () -> Ui.later(page, () -> {
            if (page.isVisible()) {
                update();
            }
        }));
    }

    Control control() {
        return page;
    }

    /** The control of the field with this label. */
    public Optional<Control> find(String label) {
        return forms.values().stream().flatMap(form -> form.find(label).stream()).findFirst();
    }

    /** Whether the field with this label is marked as wrong. */
    public boolean isMarked(String label) {
        return forms.values().stream().anyMatch(form -> form.isMarked(label));
    }

    private void update() {
        List<Object> wanted = List.of(session.document().revision(), session.columns(), session.wasRefused());
        if (!wanted.equals(shown) || session.wasRefused()) {
            shown = wanted;
            Map<String, List<Field>> sections = SettingsFields.of(session.document().located(), session.columns());
            if (forms.isEmpty()) {
                createSections(List.copyOf(sections.keySet()));
            }
            if (sections.entrySet().stream().filter(entry -> forms.get(entry.getKey()).show(entry.getValue())).toList()
                    .size() > 0) {
                reflow();
            }
        }
        ResolvedDesign resolved = session.resolved();
        if (resolved != plotted) {
            plotted = resolved;
            variogram.show(resolved == null ? null : theme -> VariogramFigure.of(
                    Variogram.of(resolved.data().readings(), resolved.gp(), resolved.hasCovariance()), theme));
        }
    }

    private void createSections(List<String> titles) {
        Composite column = null;
        for (String title : titles) {
            if (column == null || titles.indexOf(title) == titles.indexOf(SettingsFields.COVARIANCE) + 1) {
                column = new Composite(content, SWT.NONE);
                GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(column);
                GridDataFactory.fillDefaults().grab(true, false).applyTo(column);
            }
            Label heading = new Label(column, SWT.NONE);
            heading.setText(title);
            heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
            GridDataFactory.fillDefaults().indent(4, 8).applyTo(heading);
            GridDataFactory.fillDefaults().grab(true, false).applyTo(new Label(column, SWT.SEPARATOR | SWT.HORIZONTAL));
            forms.put(title, new FieldForm(column, session, LABEL_WIDTH));
            GridDataFactory.fillDefaults().grab(true, false).applyTo(forms.get(title).control());
            if (title.equals(SettingsFields.COVARIANCE)) {
                createLearning(column);
            }
        }
    }

    private void createLearning(Composite column) {
        Composite buttons = Ui.strip(column);
        for (boolean choose : new boolean[] {false, true}) {
            Button button = new Button(buttons, SWT.PUSH);
            button.setText(choose ? "Choose and Learn" : "Learn");
            button.setToolTipText(choose ? "Chooses the families and the mean too, from the readings"
                    : "Learns the empty values. If none is empty, learns them all again");
            button.addListener(SWT.Selection, event -> session.learn(choose));
        }
        variogram = new FigureCanvas(column);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, VARIOGRAM_HEIGHT).applyTo(variogram);
    }

    private void reflow() {
        int width = scroller.getClientArea().width;
        ((GridLayout) content.getLayout()).numColumns = width >= TWO_COLUMNS_FROM ? 2 : 1;
        content.layout(true, true);
        scroller.setMinHeight(content.computeSize(width, SWT.DEFAULT).y);
    }
}
