package org.fieldfuse.ui.internal.help;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.ui.handlers.HandlerUtil;

/** Handles the commands of the Help menu. plugin.xml names the one that is meant after this class. */
public final class HelpHandler extends AbstractHandler implements IExecutableExtension {
    private String topic;

    @Override
    public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
        topic = (String) data;
    }

    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        switch (topic) {
            case "welcome" -> WelcomePage.open(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
            case "part" -> ManualWindow.showFor(HandlerUtil.getActivePart(event));
            default -> ManualWindow.show(topic);
        }
        return null;
    }
}
