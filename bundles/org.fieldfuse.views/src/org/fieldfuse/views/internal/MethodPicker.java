package org.fieldfuse.views.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.fieldfuse.ui.internal.Ui;

/** A button that drops down a menu of methods to show. */
final class MethodPicker {
    private final Button button;
    private final Runnable changed;
    private final int atFirst;
    private final Map<String, Boolean> chosen = new HashMap<>();
    private List<String> methods = List.of();

    /** So many methods are shown until the user says otherwise. */
    MethodPicker(Composite parent, int atFirst, Runnable changed) {
        this.changed = changed;
        this.atFirst = atFirst;
        button = new Button(parent, SWT.PUSH);
        button.setText("Methods ▾");
        button.addListener(SWT.Selection, event -> drop());
    }

    /** Offers these methods, and returns those to show. */
    List<String> offer(List<String> available) {
        methods = available;
        return methods.stream().filter(this::isShown).toList();
    }

    private boolean isShown(String method) {
        return chosen.getOrDefault(method, methods.indexOf(method) < atFirst);
    }

    private void drop() {
        Optional.ofNullable(button.getMenu()).ifPresent(Menu::dispose);
        Menu menu = new Menu(button);
        for (String method : methods) {
            MenuItem item = new MenuItem(menu, SWT.CHECK);
            item.setText(Ui.literal(method));
            item.setSelection(isShown(method));
            item.addListener(SWT.Selection, event -> {
                chosen.put(method, item.getSelection());
                changed.run();
            });
        }
        button.setMenu(menu);
        menu.setLocation(button.toDisplay(0, button.getSize().y));
        menu.setVisible(true);
    }
}
