package org.fieldfuse.views.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.eclipse.swt.widgets.Composite;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.ui.internal.DropDown;

/** Chooses the method to show, or several to compare. */
final class MethodPicker {
    private static final int FIRST_COMPARED = 4;

    private final DropDown button;
    private final Runnable changed;
    private final Map<String, Boolean> compared = new HashMap<>();
    private List<String> methods = List.of();
    private String single = "";
    private boolean compares;

    MethodPicker(Composite parent, boolean compares, Runnable changed) {
        this.changed = changed;
        this.compares = compares;
        button = new DropDown(parent, "Methods", this::fill);
    }

    /** Offers these methods, and returns those to show. */
    List<String> offer(List<String> available) {
        methods = available;
        List<String> shown = shown();
        button.setText(shown.size() == 1 ? Method.titleOf(shown.get(0)) : "Methods");
        return shown;
    }

    private List<String> shown() {
        return compares ? methods.stream()
                .filter(method -> compared.getOrDefault(method, methods.indexOf(method) < FIRST_COMPARED
                        || method.equals(Method.JOINT_PLUS.id()))).toList()
                : Stream.concat(Stream.of(single, Method.JOINT_PLUS.id(), Method.ASS_PLUS.id(), Method.JOINT.id(),
                        Method.ASS.id()), methods.stream())
                        .filter(methods::contains).limit(1).toList();
    }

    private void fill(DropDown menu) {
        for (String method : methods) {
            menu.check(Method.named(method).name().explained(), shown().contains(method), isOn -> {
                if (compares) {
                    compared.put(method, isOn);
                } else {
                    single = method;
                }
                changed.run();
            });
        }
        menu.separate();
        menu.check("Compare Methods", compares, isOn -> {
            compares = isOn;
            changed.run();
        });
    }
}
