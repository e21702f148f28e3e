package org.fieldfuse.ui.internal.help;

import java.nio.file.Files;
import java.util.Arrays;

import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.ui.internal.DropDown;
import org.fieldfuse.ui.internal.RecentFiles;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.commands.FileCommands;
import org.fieldfuse.ui.internal.wizards.NewStudyWizard;

/** What a window shows while no study is open: the ways to start. */
public final class WelcomePage extends EditorPart {
    private static final String ID = "org.fieldfuse.ui.welcome";
    private static final IEditorInput INPUT = new NoInput();

    private Composite content;

    private static final class NoInput implements IEditorInput {
        @Override
        public <T> T getAdapter(Class<T> adapter) {
            return null;
        }

        @Override
        public boolean exists() {
            return false;
        }

        @Override
        public ImageDescriptor getImageDescriptor() {
            return null;
        }

        @Override
        public String getName() {
            return "Welcome";
        }

        @Override
        public IPersistableElement getPersistable() {
            return null;
        }

        @Override
        public String getToolTipText() {
            return getName();
        }
    }

    public static void open(IWorkbenchPage page) {
        try {
            page.openEditor(INPUT, ID);
        } catch (PartInitException e) {
            ILog.get().log(e.getStatus());
        }
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
    }

    @Override
    public void createPartControl(Composite parent) {
        ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        content = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).margins(18, 12).spacing(12, 7).applyTo(content);
        Label title = line("Welcome to FieldFuse", 2);
        title.setFont(Ui.heading(title, 7));
        line("It turns readings from many sensors into one map of a field and its uncertainty.", 2);
        FileCommands commands = new FileCommands(getSite().getWorkbenchWindow());
        button("Start from a File...",  () -> new WizardDialog(getSite().getShell(), new NewStudyWizard()).open());
        line("Map your own readings: CSV, Excel, NetCDF or a grid.", 1);
        DropDown examples = new DropDown(content, "Open an Example", menu -> Arrays.stream(Example.values())
                .forEach(example -> menu.push(example.id() + ": " + example.summary(), () -> commands
                        .openExample(example))));
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).applyTo(examples.control());
        line("The paper's four experiments, on simulated fields. F5 runs one.", 1);
        button("Take the Tutorial",  () -> ManualWindow.show("tutorial.md"));
        line("From a CSV file to a map in a GIS. F1 explains any part of this window.", 1);
        RecentFiles.list().stream().filter(Files::exists).findFirst().ifPresent(file -> {
            button("Open the Last Study",  () -> commands.open(file));
            line(file.getFileName().toString(), 1);
        });
        scroller.setContent(content);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.addListener(SWT.Resize,
                event -> scroller.setMinHeight(content.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y));
    }

    private Label line(String text, int columns) {
        Label label = new Label(content, SWT.WRAP);
        label.setText(Ui.literal(text));
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).span(columns, 1)
                .hint(100, SWT.DEFAULT).applyTo(label);
        return label;
    }

    private void button(String text,  Runnable work) {
        Button button = new Button(content, SWT.PUSH);
        button.setText(text);
        button.addListener(SWT.Selection, event -> work.run());
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).applyTo(button);
    }

    @Override
    public void setFocus() {
        content.setFocus();
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        // It has nothing to save.
    }

    @Override
    public void doSaveAs() {
        // Nor under another name.
    }
}
