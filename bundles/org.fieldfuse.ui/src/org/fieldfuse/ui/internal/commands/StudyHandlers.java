package org.fieldfuse.ui.internal.commands;

import org.eclipse.jface.wizard.WizardDialog;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.wizards.DeployWizard;

/** The handlers of Undo, Redo and the commands in the Study menu. */
public final class StudyHandlers {
    private StudyHandlers() {
    }

    /** Run. */
    public static final class Run extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            session.startRun();
        }
    }

    /** Cancel Run, and Disconnect. */
    public static final class Cancel extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            session.run().cancel();
        }
    }

    /** Learn Covariance. */
    public static final class Learn extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            session.learn(false);
        }
    }

    /** Deploy for a Team. */
    public static final class Deploy extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            new WizardDialog(Ui.shell(), new DeployWizard(session)).open();
        }
    }

    /** Connect to Team. */
    public static final class Connect extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            TeamConnection.ask(session);
        }
    }

    /** Undo. */
    public static final class Undo extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            session.document().undo();
        }
    }

    /** Redo. */
    public static final class Redo extends StudyHandler {
        @Override
        protected void execute(EditorSession session) {
            session.document().redo();
        }
    }
}
