package org.fieldfuse.editor.internal;

import java.util.List;
import java.util.Objects;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.part.Page;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.ElementFields;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;

/** The Properties view's page: the fields of what is selected, to be typed. */
public final class PropertiesPage extends Page implements IPropertySheetPage {
    private final EditorSession session;
    private ScrolledComposite scroller;
    private Label heading;
    private FieldForm form;
    private Element shown;

    PropertiesPage(EditorSession session) {
        this.session = session;
    }

    @Override
    public void createControl(Composite parent) {
        scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        Composite content = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(content);
        heading = new Label(content, SWT.NONE);
        heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        GridDataFactory.fillDefaults().grab(true, false).indent(5, 6).applyTo(heading);
        form = new FieldForm(content, session, 0);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(form.control());
        scroller.setContent(content);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        session.onChange(scroller, () -> Ui.later(scroller, this::update));
        update();
    }

    public FieldForm form() {
        return form;
    }

    @Override
    public Control getControl() {
        return scroller;
    }

    @Override
    public void setFocus() {
        scroller.setFocus();
    }

    @Override
    public void selectionChanged(IWorkbenchPart part, ISelection selection) {
        // The study's own selection is followed, whichever part has the focus.
    }

    private void update() {
        List<Element> selected = session.selection().elements();
        Element element = selected.size() > 1 ? null : selected.isEmpty() ? Element.Part.AREAS : selected.get(0);
        if (!session.isCurrent() && Objects.equals(element, shown)) {
            return;
        }
        if (!Objects.equals(element, shown)) {
            form.show(List.of());
        }
        shown = element;
        heading.setText(Ui.literal(element == null ? selected.size() + " selected" : element.label(session.study())));
        if (form.show(element == null ? List.of() : new ElementFields(session.study(), session.resolved())
                .of(element))) {
            scroller.setMinHeight(scroller.getContent().computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
            scroller.layout(true, true);
        }
    }
}
