package org.fieldfuse.editor.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.jface.commands.ActionHandler;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.ModelItems;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.TeamEdits;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.SystemClipboard;
import org.fieldfuse.ui.internal.Ui;

/** The Outline view's page: the model's objects, areas with their support points, and agents with their waypoints. */
public final class OutlinePage extends ContentOutlinePage {
    /** More than this are selected on the canvas only: opening the tree for each would be slow. */
    private static final int MOST_MIRRORED = 100;
    private static final int MOST_OPENED = 8;

    private final EditorSession session;
    private ResolvedDesign shown;
    private ModelItems items;
    private List<Problem> marked = List.of();
    private boolean following;

    OutlinePage(EditorSession session) {
        this.session = session;
        items = new ModelItems(session.study());
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setUseHashlookup(true);
        tree.setDisplayIncrementally(500);
        tree.setContentProvider(new Content());
        tree.setLabelProvider(LabelProvider.createTextImageProvider(element -> label((Element) element),
                element -> Ui.image(icon((Element) element), tree.getControl())));
        tree.setInput(session);
        tree.addSelectionChangedListener(event -> {
            if (!following) {
                session.selection().setSelection(event.getSelection());
            }
        });
        tree.getControl().addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.DEL) {
                new DesignActions(session).delete();
            }
        });
        getSite().registerContextMenu(DesignPage.CONTEXT_MENU, DesignPage.contextMenu(tree.getControl()),
                session.selection());
        IHandlerService handlers = getSite().getService(IHandlerService.class);
        handlers.activateHandler(IWorkbenchCommandConstants.EDIT_COPY,
                new ActionHandler(Ui.action("Copy", null, () -> SystemClipboard.copy(session))));
        handlers.activateHandler(IWorkbenchCommandConstants.EDIT_PASTE,
                new ActionHandler(Ui.action("Paste", null, () -> SystemClipboard.paste(session))));
        session.onChange(tree.getControl(), this::update);
        update();
    }

    private void update() {
        TreeViewer tree = getTreeViewer();
        following = true;
        boolean isNew = session.resolved() != shown || session.problems() != marked;
        if (isNew) {
            boolean isFirst = shown == null && session.resolved() != null;
            marked = session.problems();
            items = new ModelItems(session.study());
            shown = session.resolved();
            tree.refresh();
            if (isFirst) {
                Stream.of(Element.Part.values()).filter(part -> new Content().count(part) <= MOST_OPENED)
                        .forEach(part -> tree.expandToLevel(part, 1));
            }
        }
        List<Element> selected = session.selection().elements();
        List<Element> mirrored = selected.size() > MOST_MIRRORED ? List.of() : selected;
        if (session.isCurrent() && !Set.copyOf(mirrored).equals(Set.copyOf(Element.filter(
                tree.getStructuredSelection().toList(), Element.class))) && (isNew || !tree.getControl()
                .isFocusControl())) {
            tree.setSelection(new StructuredSelection(mirrored), true);
        }
        following = false;
    }

    private String label(Element element) {
        String label = element instanceof Element.OfObject object ? items.label(object)
                : element.label(session.study());
        if (element instanceof Element.OfArea area && shown != null && area.area() < shown.supports().size()) {
            return label + " (" + Numbers.count(shown.supports().get(area.area()).size(), "point") + ")";
        }
        return label;
    }

    private String icon(Element element) {
        if (session.problems().stream().anyMatch(problem -> Element.of(problem).equals(Optional.of(element)))) {
            return "error";
        }
        return element instanceof Element.OfArea ? "area" : element instanceof Element.OfPoint ? "point"
                : element instanceof Element.OfWaypoint ? "route" : element == Element.Part.AREAS ? "grid"
                        : element instanceof Element.OfObject ? "study" : "agent";
    }

    private final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return items.roots().toArray();
        }

        @Override
        public Object[] getChildren(Object parent) {
            if (parent instanceof Element.OfObject object) {
                return items.children(object).toArray();
            }
            List<String> recorded = recorded();
            return IntStream.range(0, count(parent)).mapToObj(i -> parent instanceof Element.OfArea area
                    ? new Element.OfPoint(area.area(), i) : parent instanceof Element.OfAgent agent
                            ? new Element.OfWaypoint(agent.agent(), i)
                            : parent == Element.Part.AREAS ? new Element.OfArea(i)
                    : i < recorded.size() ? new Element.OfRecorded(i, recorded.get(i))
                    : new Element.OfAgent(i - recorded.size())).toArray();
        }

        @Override
        public Object getParent(Object child) {
            return child instanceof Element.OfPoint point ? new Element.OfArea(point.area())
                    : child instanceof Element.OfWaypoint waypoint ? new Element.OfAgent(waypoint.agent())
                            : child instanceof Element.OfArea ? Element.Part.AREAS
                                    : child instanceof Element.OfAgent || child instanceof Element.OfRecorded
                                    ? Element.Part.TEAM : null;
        }

        @Override
        public boolean hasChildren(Object parent) {
            return count(parent) > 0;
        }

        private List<String> recorded() {
            return shown == null ? List.of() : shown.recordedAgents(session.study());
        }

        private int count(Object parent) {
            if (parent instanceof Element.OfObject object) {
                return items.children(object).size();
            }
            List<Points> supports = shown == null ? List.of() : shown.supports();
            if (parent instanceof Element.OfArea area) {
                return area.area() < supports.size() ? supports.get(area.area()).size() : 0;
            }
            if (parent instanceof Element.OfAgent agent) {
                return TeamEdits.waypoints(session.study(), agent.agent()).size();
            }
            return parent == Element.Part.AREAS ? supports.size()
                    : parent == Element.Part.TEAM ? recorded().size() + session.study().getTeam().getAgents().size()
                    : 0;
        }
    }
}
