package org.fieldfuse.editor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

import org.eclipse.jface.fieldassist.ControlDecoration;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.study.internal.edit.Field;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;

/**
 * Shows fields as labelled controls. Text is entered on Return or on leaving its box, and Escape takes it back.
 * A box whose text was refused keeps it, and is marked.
 */
public final class FieldForm {
    private final int labelWidth;
    private final Composite form;
    private final EditorSession session;
    private final List<Control> controls = new ArrayList<>();
    private final Map<Control, ControlDecoration> marks = new HashMap<>();
    private List<Field> fields = List.of();
    private boolean rebuilding;

    /** Labels take {@code labelWidth} at least, so that forms below each other line up. */
    FieldForm(Composite parent, EditorSession session, int labelWidth) {
        this.labelWidth = labelWidth;
        this.session = session;
        form = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(2).spacing(18, 3).applyTo(form);
    }

    Composite control() {
        return form;
    }

    /** The control of the field with this label. */
    public Optional<Control> find(String label) {
        return IntStream.range(0, fields.size()).filter(i -> fields.get(i).label().equals(label))
                .mapToObj(controls::get)
                .findFirst();
    }

    /** Shows these fields. Returns whether controls came or went, so that the layout must be made again. */
    boolean show(List<Field> next) {
        List<Field> before = fields;
        boolean sameShape = next.size() == before.size() && IntStream.range(0, next.size()).allMatch(
                i -> next.get(i).label().equals(before.get(i).label()) && next.get(i).kind() == before.get(i).kind());
        fields = next;
        if (!sameShape) {
            rebuilding = true;
            Arrays.stream(form.getChildren()).forEach(Control::dispose);
            controls.clear();
            marks.clear();
            IntStream.range(0, next.size()).forEach(i -> controls.add(create(i)));
            rebuilding = false;
        }
        for (int i = 0; i < next.size(); i++) {
            boolean isRefused = session.wasRefused(next.get(i));
            boolean wasMarked = mark(controls.get(i), isRefused);
            // Text that is being typed stays, unless its value has changed under it.
            if (!sameShape || !(controls.get(i) instanceof Text text && (isRefused || text.isFocusControl()
                    && !wasMarked))
                    || !before.get(i).text().equals(next.get(i).text())) {
                display(i);
            }
        }
        return !sameShape;
    }

    /** Whether the box of the field with this label is marked as wrong. */
    boolean isMarked(String label) {
        return find(label).filter(marks::containsKey).isPresent();
    }

    /** Returns whether it was marked before. */
    private boolean mark(Control control, boolean isWrong) {
        boolean was = marks.containsKey(control);
        if (isWrong && !was) {
            ControlDecoration mark = new ControlDecoration(control, SWT.LEFT | SWT.CENTER);
            mark.setImage(Ui.image("error", form));
            marks.put(control, mark);
        } else if (was && !isWrong) {
            marks.get(control).hide();
            marks.remove(control).dispose();
        }
        return was;
    }

    private void display(int index) {
        Field field = fields.get(index);
        Control control = controls.get(index);
        if (!field.hint().equals(control.getToolTipText())) {
            control.setToolTipText(field.hint());
        }
        if (control instanceof Combo combo) {
            Ui.offer(combo, field.choices());
            combo.select(field.choices().indexOf(field.text()));
        } else if (control instanceof Button button) {
            button.setSelection(Boolean.parseBoolean(field.text()));
        } else if (control instanceof Text text && !text.getText().equals(field.text())) {
            text.setText(field.text());
        }
    }

    private Control create(int index) {
        Field field = fields.get(index);
        if (field.kind() == Field.Kind.FLAG) {
            Button check = new Button(form, SWT.CHECK | SWT.WRAP);
            check.setText(Ui.literal(field.label()));
            GridDataFactory.fillDefaults().span(2, 1).grab(true, false).hint(100, SWT.DEFAULT).applyTo(check);
            check.addListener(SWT.Selection, event -> enter(index, String.valueOf(check.getSelection())));
            return check;
        }
        Label label = new Label(form, SWT.NONE);
        label.setText(Ui.literal(field.label()));
        GridDataFactory.swtDefaults().hint(Math.max(labelWidth, label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x),
                SWT.DEFAULT)
                .applyTo(label);
        if (field.kind() == Field.Kind.CHOICE) {
            Combo combo = new Combo(form, SWT.READ_ONLY);
            stretch(combo);
            combo.addListener(SWT.Selection, event -> enter(index, combo.getText()));
            // Scrolling the page must not change a value that happens to pass under the pointer.
            combo.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
            return combo;
        }
        if (field.kind() != Field.Kind.FILE) {
            return text(form, index);
        }
        Composite row = new Composite(form, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
        stretch(row);
        Text path = text(row, index);
        Button browse = new Button(row, SWT.PUSH);
        browse.setText("Browse...");
        browse.addListener(SWT.Selection, event -> Optional.ofNullable(new FileDialog(form.getShell(), SWT.OPEN).open())
                .ifPresent(chosen -> enter(index, chosen)));
        return path;
    }

    private Text text(Composite parent, int index) {
        Field field = fields.get(index);
        Text text = new Text(parent, SWT.BORDER | (field.setter() == null ? SWT.READ_ONLY : 0));
        stretch(text);
        int empty = field.hint().indexOf("Empty: ");
        text.setMessage(empty < 0 ? "" : field.hint().substring(empty + "Empty: ".length()));
        Runnable commit = () -> enter(index, text.getText());
        text.setData(Ui.ENTER, commit);
        text.addListener(SWT.DefaultSelection, event -> commit.run());
        text.addListener(SWT.FocusOut, event -> commit.run());
        text.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.ESC) {
                display(index);
                commit.run();
            }
        });
        return text;
    }

    private void enter(int index, String typed) {
        if (rebuilding || index >= fields.size() || fields.get(index).setter() == null) {
            return;
        }
        if (!typed.equals(fields.get(index).text())) {
            session.set(fields.get(index), typed);
        } else if (session.wasRefused(fields.get(index))) {
            session.refuse("");
        }
    }

    private static void stretch(Control control) {
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).hint(70, SWT.DEFAULT)
                .applyTo(control);
    }
}
