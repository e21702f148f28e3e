package org.fieldfuse.ui.internal.help;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.ListViewer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPart3;
import org.eclipse.ui.PlatformUI;
import org.fieldfuse.charts.internal.Theme;
import org.fieldfuse.ui.internal.Ui;

/** The manual, in a window beside the workbench. It needs no browser and no network. */
public final class ManualWindow {
    /** The property by which a part names its section of the workbench's page, if that is not its own name. */
    public static final String SECTION = "org.fieldfuse.help";
    private static final List<String> PAGES = List.of("tutorial", "workbench", "data", "coordinates",
            "checks", "command-line", "studies", "covariances", "covariates", "method", "planning", "live-teams",
            "messages", "java-api", "embedding", "plug-ins",
            "eclipse-ide", "paper", "benchmarks", "glossary");
    private static final int MARGIN = 18;
    private static final int PICTURE_WIDTH = 700;
    private static ManualWindow open;

    private final Shell shell;
    private final ListViewer contents;
    private final StyledText body;
    private String name;
    private ManualPage page;

    private ManualWindow(Shell parent) {
        shell = new Shell(parent, SWT.SHELL_TRIM);
        shell.setText("FieldFuse Manual");
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(1, 0).applyTo(shell);
        contents = new ListViewer(shell, SWT.SINGLE | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().applyTo(contents.getControl());
        contents.setContentProvider(ArrayContentProvider.getInstance());
        contents.setLabelProvider(LabelProvider.createTextProvider(
                file -> new ManualPage((String) file).text().lines().findFirst().orElseThrow()));
        contents.setInput(PAGES.stream().map(each -> each + ".md").toList());
        contents.getControl().addListener(SWT.Selection, event -> Optional.ofNullable(
                (String) contents.getStructuredSelection().getFirstElement()).filter(file -> !file.equals(name))
                .ifPresent(this::follow));
        body = new StyledText(shell, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).hint(PICTURE_WIDTH + 2 * MARGIN, 560).applyTo(body);
        body.setMargins(MARGIN, 8, MARGIN, 8);
        body.setCaret(null);
        body.addPaintObjectListener(event -> {
            Image image = (Image) event.style.data;
            GlyphMetrics size = event.style.metrics;
            event.gc.setInterpolation(SWT.HIGH);
            event.gc.drawImage(image, 0, 0, image.getBounds().width, image.getBounds().height, event.x,
                    event.y + event.ascent - size.ascent, size.width, size.ascent);
        });
        body.addListener(SWT.MouseUp, event -> {
            int offset = body.getOffsetAtPoint(new Point(event.x, event.y));
            page.spans().stream().filter(span -> span.look() == ManualPage.Look.LINK && span.start() <= offset
                    && offset < span.start() + span.length()).findFirst().ifPresent(span -> follow(span.target()));
        });
        shell.pack();
    }

    /** Shows a page, at a section if one follows a "#". */
    public static void show(String address) {
        if (open == null || open.shell.isDisposed()) {
            open = new ManualWindow(PlatformUI.getWorkbench().getActiveWorkbenchWindow().getShell());
        }
        open.shell.open();
        open.body.setFocus();
        open.follow(address);
    }

    /** Shows the section on a part, or the top of the workbench's page for null. */
    static void showFor(IWorkbenchPart part) {
        show("workbench.md#" + ManualPage.anchor(part == null ? "" : Objects.requireNonNullElse(
                part instanceof IWorkbenchPart3 named ? named.getPartProperty(SECTION) : null,
                part.getSite().getRegisteredName())));
    }

    private void follow(String address) {
        if (address.startsWith("http")) {
            Program.launch(address);
            return;
        }
        String[] parts = (address + "#").split("#", -1);
        name = parts[0].isEmpty() ? name : parts[0];
        page = new ManualPage(name);
        contents.setSelection(new StructuredSelection(name));
        body.setText(page.text());
        page.spans().forEach(span -> body.setStyleRange(style(span)));
        page.spans().stream().filter(span -> span.look() == ManualPage.Look.HEADING && span.target().equals(parts[1]))
                .findFirst().ifPresent(span -> {
                    // Only a line that has been shown is known to lie where it seems to.
                    body.setSelection(body.getCharCount());
                    body.setSelection(span.start());
                });
    }

    private StyleRange style(ManualPage.Span span) {
        StyleRange style = new StyleRange(span.start(), span.length(), null, null);
        switch (span.look()) {
            case TITLE -> style.font = Ui.heading(body, 7);
            case HEADING -> style.font = Ui.heading(body, 3);
            case BOLD -> style.fontStyle = SWT.BOLD;
            case CODE -> style.font = JFaceResources.getTextFont();
            case LINK -> {
                style.underline = true;
                style.underlineStyle = SWT.UNDERLINE_LINK;
                style.foreground = Ui.colour(Ui.theme(body) == Theme.DARK ? 0x6cb6ff : 0x0b5cad);
            }
            default -> {
                Image image = JFaceResources.managerFor(shell)
                        .create(ImageDescriptor.createFromURL(ManualPage.find(span.target()).orElse(null)));
                int width = Math.min(PICTURE_WIDTH - MARGIN, image.getBounds().width);
                style.data = image;
                style.metrics = new GlyphMetrics(width * image.getBounds().height / image.getBounds().width, 0, width);
            }
        }
        return style;
    }
}
