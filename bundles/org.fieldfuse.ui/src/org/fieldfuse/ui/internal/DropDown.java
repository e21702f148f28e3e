package org.fieldfuse.ui.internal;

import java.util.Optional;
import java.util.function.Consumer;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;

/** A button that drops down a menu, which is filled anew each time. */
public final class DropDown {
    private final Button button;

    public DropDown(Composite parent, String text, Consumer<DropDown> fill) {
        button = new Button(parent, SWT.PUSH);
        setText(text);
        button.addListener(SWT.Selection, event -> {
            Optional.ofNullable(button.getMenu()).ifPresent(Menu::dispose);
            button.setMenu(new Menu(button));
            fill.accept(this);
            button.getMenu().setLocation(button.toDisplay(0, button.getSize().y));
            button.getMenu().setVisible(true);
        });
    }

    public Control control() {
        return button;
    }

    public void setText(String text) {
        if (!button.getText().equals(text + " ▾")) {
            button.setText(text + " ▾");
            button.requestLayout();
        }
    }

    public void check(String text, boolean isOn, Consumer<Boolean> set) {
        item(SWT.CHECK, text, () -> set.accept(!isOn)).setSelection(isOn);
    }

    public void push(String text, Runnable work) {
        item(SWT.PUSH, text, work);
    }

    public void separate() {
        new MenuItem(button.getMenu(), SWT.SEPARATOR);
    }

    private MenuItem item(int style, String text, Runnable work) {
        MenuItem item = new MenuItem(button.getMenu(), style);
        item.setText(Ui.literal(text));
        item.addListener(SWT.Selection, event -> work.run());
        return item;
    }
}
