package org.fieldfuse.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.covariance.internal.InputException;

/** A small dialog that asks for a few values, and stays open until they can be used. */
public final class PromptDialog extends Dialog {
    private static final int WIDTH = 380;

    private final String title;
    private final String explanation;
    private final List<Function<Composite, Supplier<String>>> rows = new ArrayList<>();
    private final List<Supplier<String>> values = new ArrayList<>();
    private Consumer<List<String>> reader;
    private Label message;

    public PromptDialog(String title, String explanation) {
        super(Ui.shell());
        this.title = title;
        this.explanation = explanation;
    }

    public PromptDialog text(String label, String value) {
        rows.add(parent -> {
            new Label(parent, SWT.NONE).setText(Ui.literal(label));
            Text text = new Text(parent, SWT.BORDER);
            text.setText(value);
            text.selectAll();
            GridDataFactory.fillDefaults().grab(true, false).applyTo(text);
            return text::getText;
        });
        return this;
    }

    public PromptDialog choice(String label, List<String> options, String value) {
        rows.add(parent -> {
            Combo combo = Ui.combo(parent, label, () -> { });
            Ui.offer(combo, options);
            combo.select(options.indexOf(value));
            GridDataFactory.fillDefaults().grab(true, false).applyTo(combo);
            return combo::getText;
        });
        return this;
    }

    /** What {@code read} makes of the typed values, or nothing if the user cancels. */
    public <T> Optional<T> ask(Function<List<String>, T> read) {
        List<T> answer = new ArrayList<>();
        reader = typed -> answer.add(read.apply(typed));
        open();
        return answer.stream().findFirst();
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        getShell().setText(title);
        Composite area = (Composite) super.createDialogArea(parent);
        ((GridLayout) area.getLayout()).numColumns = 2;
        message = new Label(area, SWT.WRAP);
        message.setText(explanation);
        GridDataFactory.fillDefaults().span(2, 1).hint(WIDTH, 3 * message.computeSize(SWT.DEFAULT, SWT.DEFAULT).y)
                .applyTo(message);
        rows.forEach(row -> values.add(row.apply(area)));
        return area;
    }

    @Override
    protected void okPressed() {
        try {
            reader.accept(values.stream().map(Supplier::get).toList());
            super.okPressed();
        } catch (InputException e) {
            message.setText(Ui.literal(e.getMessage()));
            message.setForeground(JFaceColors.getErrorText(message.getDisplay()));
        }
    }
}
