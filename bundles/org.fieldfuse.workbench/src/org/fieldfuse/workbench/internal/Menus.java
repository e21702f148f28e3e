package org.fieldfuse.workbench.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.ICoolBarManager;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarContributionItem;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.views.IViewDescriptor;
import org.fieldfuse.editor.internal.DesignActions;
import org.fieldfuse.editor.internal.EditorSession;
import org.fieldfuse.editor.internal.RecentFiles;
import org.fieldfuse.editor.internal.StudyEditor;
import org.fieldfuse.editor.internal.TeamConnection;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.views.internal.ActiveEditor;
import org.fieldfuse.views.internal.StudyRun;
import org.fieldfuse.views.internal.Ui;

/** The menus and the tool bar. Keys are bound to the commands in plugin.xml. */
final class Menus extends ActionBarAdvisor {
    private static final String COMMAND = "org.fieldfuse.workbench.";

    private final Map<IAction, Predicate<EditorSession>> conditions = new HashMap<>();
    private final Set<EditorSession> watched = Collections.newSetFromMap(new WeakHashMap<>());
    private IWorkbenchWindow window;
    private FileCommands commands;

    Menus(IActionBarConfigurer configurer) {
        super(configurer);
    }

    @Override
    protected void makeActions(IWorkbenchWindow owner) {
        window = owner;
        commands = new FileCommands(window);
        Stream.of(ActionFactory.SAVE, ActionFactory.SAVE_AS, ActionFactory.SAVE_ALL, ActionFactory.CLOSE,
                ActionFactory.QUIT, ActionFactory.PREFERENCES, ActionFactory.ABOUT, ActionFactory.RESET_PERSPECTIVE)
                .forEach(factory -> register(factory.create(window)));
        command("new", COMMAND + "new", Ui.action("&New Study from Data...", "new", commands::newStudy));
        command("open", COMMAND + "open", Ui.action("&Open...", "open", commands::open));
        command("undo", IWorkbenchCommandConstants.EDIT_UNDO,
                onStudy("&Undo", "undo", w -> w.document().undoLabel() != null,
                editor -> editor.session().document().undo()));
        command("redo", IWorkbenchCommandConstants.EDIT_REDO,
                onStudy("&Redo", "redo", w -> w.document().redoLabel() != null,
                editor -> editor.session().document().redo()));
        command("run", COMMAND + "run", onStudy("&Run", "run", w -> true, StudyEditor::run));
        command("cancel", COMMAND + "cancel",
                onStudy("&Cancel Run", "stop", w -> w.run().state() == StudyRun.State.RUNNING,
                editor -> editor.session().run().cancel()));
        Ui.later(() -> ActiveEditor.follow(window.getActivePage(), window.getShell(), editor -> {
            if (editor instanceof StudyEditor study && watched.add(study.session())) {
                study.session().onChange(window.getShell(), this::update);
            }
            Ui.later(window.getShell(), this::update);
        }));
    }

    @Override
    protected void fillMenuBar(IMenuManager bar) {
        MenuManager examples = new MenuManager("Open &Example");
        for (Example example : Example.values()) {
            examples.add(Ui.action(example.id() + ": " + example.summary(), null, () -> commands.openExample(example)));
        }
        MenuManager recent = new MenuManager("Open Recen&t");
        recent.setRemoveAllWhenShown(true);
        recent.addMenuListener(this::fillRecent);
        bar.add(menu("&File", "new", "open", recent, examples, null, ActionFactory.CLOSE.getId(),
                ActionFactory.SAVE.getId(), ActionFactory.SAVE_AS.getId(), ActionFactory.SAVE_ALL.getId(), null,
                Ui.action("Open &Results...", null, commands::openResults),
                onStudy("Save Results and Re&port...", "export", w -> w.run().asRun() != null,
                        editor -> commands.saveResults()),
                onStudy("Export &Design as GeoJSON...", null, w -> w.resolved() != null,
                        editor -> commands.exportDesign()), null,
                Ui.action("&Install Covariance Bundle...", null, commands::installBundle), null,
                ActionFactory.QUIT.getId()));
        bar.add(menu("&Edit", "undo", "redo"));
        MenuManager design = menu("&Design");
        for (List<DesignActions.Entry> group : DesignActions.entries()) {
            group.forEach(entry -> design.add(onStudy(entry.text(), entry.icon(), w -> w.resolved() != null,
                    editor -> entry.work().accept(new DesignActions(editor.session())))));
            design.add(new Separator());
        }
        bar.add(design);
        bar.add(menu("&Study", "run", "cancel", null,
                onStudy("&Learn Covariance", null, w -> true, editor -> editor.settings().learn(false)), null,
                onStudy("Connect to &Team...", null, w -> true, editor -> TeamConnection.ask(editor.session())),
                onStudy("&Disconnect", null, w -> w.run().isLive() && w.run().state() == StudyRun.State.RUNNING,
                        editor -> editor.session().run().cancel())));
        MenuManager views = menu("Show &View");
        Perspective.VIEWS.stream().map(window.getWorkbench().getViewRegistry()::find)
                .forEach(view -> views.add(showing(view)));
        bar.add(menu("&Window", views, ActionFactory.RESET_PERSPECTIVE.getId(), null,
                ActionFactory.PREFERENCES.getId()));
        bar.add(menu("&Help", ActionFactory.ABOUT.getId()));
    }

    @Override
    protected void fillCoolBar(ICoolBarManager bar) {
        for (List<String> group : List.of(List.of("new", "open", ActionFactory.SAVE.getId()), List.of("undo", "redo"),
                List.of("run", "cancel"))) {
            ToolBarManager tools = new ToolBarManager(SWT.FLAT);
            group.forEach(id -> tools.add(getAction(id)));
            bar.add(new ToolBarContributionItem(tools, COMMAND + group.get(0)));
        }
    }

    private void fillRecent(IMenuManager menu) {
        RecentFiles.list().forEach(file ->
                menu.add(Ui.action(Ui.literal(file.toString()) + "@", null, () -> commands.open(file))));
        if (menu.isEmpty()) {
            Action none = Ui.action("None", null, () -> { });
            none.setEnabled(false);
            menu.add(none);
        }
    }

    private Action showing(IViewDescriptor view) {
        Action action = Ui.action(view.getLabel(), null, () -> {
            try {
                window.getActivePage().showView(view.getId());
            } catch (PartInitException e) {
                ILog.get().log(e.getStatus());
            }
        });
        action.setImageDescriptor(view.getImageDescriptor());
        return action;
    }

    /** From the ids of registered actions, other actions, submenus, and null for a separator. */
    private MenuManager menu(String title, Object... entries) {
        MenuManager menu = new MenuManager(title, COMMAND + title.replace("&", ""));
        for (Object entry : entries) {
            menu.add(entry == null ? new Separator() : entry instanceof MenuManager submenu ? submenu
                    : new ActionContributionItem(entry instanceof IAction action ? action : getAction((String) entry)));
        }
        return menu;
    }

    private void command(String id, String command, Action action) {
        action.setId(id);
        action.setActionDefinitionId(command);
        register(action);
    }

    private Action onStudy(String text, String icon, Predicate<EditorSession> enabled, Consumer<StudyEditor> work) {
        Action action = Ui.action(text, icon, () -> commands.editor().ifPresent(work));
        action.setEnabled(false);
        conditions.put(action, enabled);
        return action;
    }

    private void update() {
        Optional<EditorSession> session = commands.editor().map(StudyEditor::session);
        conditions.forEach((action, enabled) -> action.setEnabled(session.filter(enabled).isPresent()));
        getAction("undo").setText("&Undo " + Ui.literal(session.map(w -> w.document().undoLabel()).orElse("")));
        getAction("redo").setText("&Redo " + Ui.literal(session.map(w -> w.document().redoLabel()).orElse("")));
    }
}
