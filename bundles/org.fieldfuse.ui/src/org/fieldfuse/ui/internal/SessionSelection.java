package org.fieldfuse.ui.internal;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;

import org.eclipse.core.runtime.ListenerList;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.ResolvedDesign;

/** The one selection that the canvas, the Outline and the Properties share. */
public final class SessionSelection implements ISelectionProvider {
    private final EditorSession session;
    private final ListenerList<ISelectionChangedListener> listeners = new ListenerList<>();
    private List<Element> elements = List.of();

    SessionSelection(EditorSession session) {
        this.session = session;
    }

    public List<Element> elements() {
        return elements;
    }

    public void select(Collection<? extends Element> chosen) {
        List<Element> next = List.copyOf(new LinkedHashSet<>(chosen));
        if (!next.equals(elements)) {
            elements = next;
            SelectionChangedEvent event = new SelectionChangedEvent(this, getSelection());
            listeners.forEach(listener -> listener.selectionChanged(event));
            session.refuse("");
        }
    }

    /** Drops what an edit has removed. */
    void prune() {
        ResolvedDesign resolved = session.resolved();
        select(elements.stream().filter(element -> element instanceof Element.Part
                || element instanceof Element.OfObject || resolved != null && resolved.has(element, session.study()))
                .toList());
    }

    @Override
    public ISelection getSelection() {
        return new StructuredSelection(elements);
    }

    @Override
    public void setSelection(ISelection selection) {
        if (selection instanceof IStructuredSelection structured) {
            select(Element.filter(structured.toList(), Element.class));
        }
    }

    @Override
    public void addSelectionChangedListener(ISelectionChangedListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeSelectionChangedListener(ISelectionChangedListener listener) {
        listeners.remove(listener);
    }
}
