package org.fieldfuse.ui.internal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import org.eclipse.core.expressions.EvaluationResult;
import org.eclipse.core.expressions.Expression;
import org.eclipse.core.expressions.ExpressionInfo;
import org.eclipse.core.expressions.IEvaluationContext;
import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.ISources;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.services.IEvaluationService;
import org.fieldfuse.study.internal.edit.Element;

/** What plugin.xml can ask about a study editor, to enable a command. */
public enum StudyState {
    HAS_DESIGN(session -> session.resolved() != null),
    CAN_UNDO(session -> session.document().undoLabel() != null),
    CAN_REDO(session -> session.document().redoLabel() != null),
    RUNNING(session -> session.run().state() == StudyRun.State.RUNNING),
    WATCHING(session -> session.run().isLive() && session.run().state() == StudyRun.State.RUNNING),
    HAS_RESULTS(session -> session.run().outcome() != null),
    ONE_AREA_SELECTED(session -> Element.areas(session.selection().elements()).length == 1),
    AREAS_SELECTED(session -> Element.areas(session.selection().elements()).length > 1),
    NO_POINT_OR_AGENT_SELECTED(session -> session.selection().elements().stream()
            .allMatch(element -> element instanceof Element.OfArea || element instanceof Element.Part)),
    NOTHING_SELECTED(session -> session.selection().elements().stream().allMatch(Element.Part.class::isInstance)),
    CAN_DELETE(session -> session.selection().elements().stream()
            .anyMatch(element -> !(element instanceof Element.Part || element instanceof Element.OfObject
                    || element instanceof Element.OfRecorded)));

    private static final String PROPERTY = "org.fieldfuse.ui.state";
    private static final String KEY_CONTEXT = "org.fieldfuse.ui.study";

    private final Predicate<EditorSession> test;

    /** Tests the property "state" of an editor, and "showsStudy" of any part. */
    public static final class Tester extends PropertyTester {
        @Override
        public boolean test(Object part, String property, Object[] arguments, Object expected) {
            return expected == null ? StudyEditors.showsStudy(part)
                    : StudyEditors.session((IWorkbenchPart) part).filter(valueOf((String) expected).test).isPresent();
        }
    }

    /** True while the active part shows a study. */
    private static final class ShowsStudy extends Expression {
        @Override
        public EvaluationResult evaluate(IEvaluationContext context) {
            return EvaluationResult.valueOf(StudyEditors.showsStudy(context.getVariable(ISources.ACTIVE_PART_NAME)));
        }

        @Override
        public void collectExpressionInfo(ExpressionInfo info) {
            info.addVariableNameAccess(ISources.ACTIVE_PART_NAME);
            info.addVariableNameAccess(ISources.ACTIVE_EDITOR_NAME);
        }
    }

    StudyState(Predicate<EditorSession> test) {
        this.test = test;
    }

    /** Keeps a window's commands and keys in step with a session, for as long as a widget lives. */
    public static void publish(EditorSession session, IWorkbenchWindow window, Widget owner) {
        if (window.getShell().getData(KEY_CONTEXT) == null) {
            window.getShell().setData(KEY_CONTEXT,
                    window.getService(IContextService.class).activateContext(KEY_CONTEXT, new ShowsStudy()));
        }
        Set<StudyState> published = EnumSet.noneOf(StudyState.class);
        session.onChange(owner, () -> {
            Set<StudyState> now = Arrays.stream(values()).filter(each -> each.test.test(session))
                    .collect(Collectors.toSet());
            if (published.retainAll(now) | published.addAll(now)) {
                window.getService(IEvaluationService.class).requestEvaluation(PROPERTY);
            }
        });
    }
}
