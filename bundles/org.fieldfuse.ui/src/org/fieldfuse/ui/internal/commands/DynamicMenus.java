package org.fieldfuse.ui.internal.commands;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.fieldfuse.study.internal.edit.StudyDocument;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.RecentFiles;
import org.fieldfuse.ui.internal.StudyEditors;
import org.fieldfuse.ui.internal.Ui;

/** The parts of menus whose items are not known in advance. */
public final class DynamicMenus {
    private DynamicMenus() {
    }

    /** Open Recent. */
    public static final class Recent extends CompoundContributionItem {
        @Override
        protected IContributionItem[] getContributionItems() {
            Action none = Ui.action("None", null, () -> { });
            none.setEnabled(false);
            List<Path> files = RecentFiles.list();
            // Without the "@", what follows the last one in a name would be taken for a key.
            return items(files.isEmpty() ? Stream.of(none) : files.stream()
                    .map(file -> Ui.action(Ui.literal(file.toString()) + "@", null, () -> commands().open(file))));
        }
    }

    /** Open Example. */
    public static final class Examples extends CompoundContributionItem {
        @Override
        protected IContributionItem[] getContributionItems() {
            return items(Arrays.stream(Example.values()).map(example -> Ui.action(example.id() + ": "
                    + example.summary(), null, () -> commands().openExample(example))));
        }
    }

    /** Undo and Redo, each with the name of its step. An IDE has its own. */
    public static final class UndoRedo extends CompoundContributionItem {
        @Override
        protected IContributionItem[] getContributionItems() {
            return new IContributionItem[] {
                item(IWorkbenchCommandConstants.EDIT_UNDO, "&Undo", StudyDocument::undoLabel),
                item(IWorkbenchCommandConstants.EDIT_REDO, "&Redo", StudyDocument::redoLabel)};
        }

        private static IContributionItem item(String command, String verb, Function<StudyDocument, String> step) {
            IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
            CommandContributionItemParameter item = new CommandContributionItemParameter(window, null, command,
                    CommandContributionItem.STYLE_PUSH);
            item.label = verb + StudyEditors.session(window.getActivePage().getActiveEditor())
                    .map(EditorSession::document).map(step).map(name -> " " + Ui.literal(name)).orElse("");
            return new CommandContributionItem(item);
        }
    }

    private static IContributionItem[] items(Stream<Action> actions) {
        return actions.map(ActionContributionItem::new).toArray(IContributionItem[]::new);
    }

    private static FileCommands commands() {
        return new FileCommands(PlatformUI.getWorkbench().getActiveWorkbenchWindow());
    }
}
