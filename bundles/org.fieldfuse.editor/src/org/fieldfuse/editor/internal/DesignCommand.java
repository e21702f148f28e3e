package org.fieldfuse.editor.internal;

import java.util.Locale;
import java.util.function.Consumer;

import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.commands.StudyHandler;

/** The commands that change the design. plugin.xml declares each, with its name here after the handler's class. */
public enum DesignCommand {
    GRID(DesignActions::grid),
    BALANCE(DesignActions::balance),
    SPLIT(DesignActions::split),
    NAME(DesignActions::name),
    MERGE(DesignActions::merge),
    SUPPORT(DesignActions::support),
    POINT(DesignActions::addPoint),
    AGENT(DesignActions::addAgent),
    PLAN(DesignActions::plan),
    DELETE(DesignActions::delete);

    private final Consumer<DesignActions> work;

    /** Handles any of them. */
    public static final class Handler extends StudyHandler implements IExecutableExtension {
        private DesignCommand command;

        @Override
        public void setInitializationData(IConfigurationElement element, String attribute, Object name) {
            command = valueOf((String) name);
        }

        @Override
        protected void execute(EditorSession session) {
            command.work.accept(new DesignActions(session));
        }
    }

    DesignCommand(Consumer<DesignActions> work) {
        this.work = work;
    }

    String id() {
        return "org.fieldfuse.editor." + name().toLowerCase(Locale.ROOT);
    }
}
