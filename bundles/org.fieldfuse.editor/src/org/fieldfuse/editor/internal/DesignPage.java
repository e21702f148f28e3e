package org.fieldfuse.editor.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.editor.internal.canvas.DesignCanvas;
import org.fieldfuse.editor.internal.canvas.Layer;
import org.fieldfuse.editor.internal.canvas.Tool;
import org.fieldfuse.ui.internal.DropDown;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;

/** The Design page: tools, layers, the canvas, sliders for the inputs that it does not show, and a read-out. */
public final class DesignPage {
    static final String CONTEXT_MENU = "org.fieldfuse.editor.canvas";

    private final EditorSession session;
    private final IEditorSite site;
    private final Composite page;
    private final DesignCanvas canvas;
    private final SliceBar sliceBar;
    private final Label readout;
    private final Label status;
    private final Map<String, ToolItem> tools = new LinkedHashMap<>();

    DesignPage(Composite parent, IEditorSite site, EditorSession session, Runnable locateData) {
        this.session = session;
        this.site = site;
        page = new Composite(parent, SWT.NONE) {
            @Override
            public boolean setFocus() {
                return canvas.setFocus();
            }
        };
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
        Composite strip = Ui.strip(page);
        canvas = new DesignCanvas(page, session);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
        new Banner(page, session, locateData);
        new RunBar(page, session);
        sliceBar = new SliceBar(page, canvas);
        Composite line = new Composite(page, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 2).applyTo(line);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(line);
        status = new Label(line, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(50, SWT.DEFAULT).applyTo(status);
        readout = new Label(line, SWT.RIGHT);
        GridDataFactory.fillDefaults().applyTo(readout);
        createToolBar(strip);
        createLayers(strip);
        createMenu();
        canvas.onChange(this::update);
        update();
    }

    public DesignCanvas canvas() {
        return canvas;
    }

    Control control() {
        return page;
    }

    /** The line below the canvas. */
    public String status() {
        return status.getText();
    }

    private void createToolBar(Composite strip) {
        ToolBar bar = new ToolBar(strip, SWT.FLAT);
        for (Tool tool : canvas.tools()) {
            ToolItem item = item(bar, SWT.RADIO, tool.name() + " (" + Character.toUpperCase(tool.key()) + ")",
                    tool.icon());
            item.addListener(SWT.Selection, event -> {
                if (item.getSelection()) {
                    canvas.use(tool);
                    canvas.setFocus();
                }
            });
            tools.put(tool.name(), item);
        }
        new ToolItem(bar, SWT.SEPARATOR);
        for (DesignCommand command : List.of(DesignCommand.GRID, DesignCommand.BALANCE, DesignCommand.MERGE,
                DesignCommand.SUPPORT, DesignCommand.AGENT, DesignCommand.DELETE)) {
            CommandContributionItem item = new CommandContributionItem(new CommandContributionItemParameter(site, null,
                    command.id(), CommandContributionItem.STYLE_PUSH));
            item.fill(bar, -1);
            bar.addDisposeListener(event -> item.dispose());
        }
        new ToolItem(bar, SWT.SEPARATOR);
        item(bar, SWT.PUSH, "Fit (F)", "fit").addListener(SWT.Selection, event -> canvas.fit());
    }

    private void createLayers(Composite strip) {
        new DropDown(strip, "Layers", menu -> Arrays.stream(Layer.values())
                .forEach(layer -> menu.check(layer.title(), canvas.isShown(layer), on -> canvas.setShown(layer, on))));
    }

    private void createMenu() {
        site.registerContextMenu(CONTEXT_MENU, contextMenu(canvas), session.selection(), false);
    }

    /** An empty one, which plugin.xml fills once it is registered. */
    static MenuManager contextMenu(Control control) {
        MenuManager menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        control.setMenu(menu.createContextMenu(control));
        return menu;
    }

    private static ToolItem item(ToolBar bar, int style, String tip, String icon) {
        ToolItem item = new ToolItem(bar, style);
        item.setImage(Ui.image(icon, bar));
        item.setToolTipText(tip);
        return item;
    }

    private void update() {
        tools.forEach((name, item) -> item.setSelection(name.equals(canvas.tool().name())));
        sliceBar.update();
        String estimate = canvas.estimate()
                .map(area -> "Area " + area.area() + ": " + Numbers.count(area.readings(), "reading")
                + " in a summary of " + Numbers.bytes(area.bytes())
                + (area.losses().isEmpty() ? "" : "; expected loss shown at each neighbour"))
                .orElse(canvas.tool().hint());
        String text = Ui.literal(session.wasRefused() || session.status().isEmpty() ? estimate : session.status());
        if (!text.equals(status.getText())) {
            status.setText(text);
            status.setToolTipText(text);
        }
        if (!Ui.literal(canvas.readout()).equals(readout.getText())) {
            readout.setText(Ui.literal(canvas.readout()));
            readout.getParent().layout();
        }
    }
}
