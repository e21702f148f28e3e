package org.fieldfuse.workbench.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.eclipse.ui.views.IViewDescriptor;

/** Window > Show View, which an IDE has of its own. */
public final class ShowViewMenu extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
        IWorkbench workbench = PlatformUI.getWorkbench();
        return Arrays.stream(workbench.getViewRegistry().getViews())
                .filter(view -> view.getId().startsWith("org.fieldfuse.")
                        || List.of(IPageLayout.ID_OUTLINE, IPageLayout.ID_PROP_SHEET).contains(view.getId()))
                .sorted(Comparator.comparing(IViewDescriptor::getLabel)).map(view -> {
                    CommandContributionItemParameter item = new CommandContributionItemParameter(
                            workbench.getActiveWorkbenchWindow(), null, IWorkbenchCommandConstants.VIEWS_SHOW_VIEW,
                            CommandContributionItem.STYLE_PUSH);
                    item.parameters = Map.of(IWorkbenchCommandConstants.VIEWS_SHOW_VIEW_PARM_ID, view.getId());
                    item.label = view.getLabel();
                    item.icon = view.getImageDescriptor();
                    return new CommandContributionItem(item);
                }).toArray(IContributionItem[]::new);
    }
}
