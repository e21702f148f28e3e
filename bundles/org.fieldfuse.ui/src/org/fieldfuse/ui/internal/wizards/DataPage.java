package org.fieldfuse.ui.internal.wizards;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.charts.internal.ReadingsFigure;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.Column;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Conditions;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.StudyBuilder;
import org.fieldfuse.study.internal.data.ColumnRoles;
import org.fieldfuse.study.internal.data.Preview;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.ui.internal.BackgroundTask;
import org.fieldfuse.ui.internal.FigureCanvas;
import org.fieldfuse.ui.internal.Ui;
import org.fieldfuse.ui.internal.UserPreferences;

/** The wizard's page: a file, its first values, a role for each column, and a picture of what will be mapped. */
public final class DataPage extends WizardPage {
    private static final String PROMPT = "Choose a table, a grid or a file of points. Then check what each column is.";
    private static final List<String> ROLES = List.of("not used", "input", "value", "agent", "time of reading",
            "noise variance", "covariate", "sd of reading", "of no bearing");
    private static final int COVARIATE = 6;
    private static final int SD = 7;
    private static final int IGNORED = 8;

    private final Map<String, Combo> roles = new LinkedHashMap<>();
    private Text path;
    private Combo value;
    private Text mask;
    private Text joined;
    private Text conditions;
    private FigureCanvas picture;
    private Combo coordinates;
    private Combo decimal;
    private Combo dateOrder;
    private Text sheet;
    private Text crs;
    private Button log;
    private ScrolledComposite scroller;
    private BackgroundTask reader;
    private Preview preview;
    private String firstFile = "";

    DataPage() {
        super("data", "Readings", null);
        setDescription(PROMPT);
        setPageComplete(false);
    }

    @Override
    public void createControl(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(3).applyTo(page);
        reader = new BackgroundTask("Reading the file", page);
        path = fileRow(page, "&File", this::read);
        joined = fileRow(page, "&Joined table", this::read);
        joined.setMessage("Optional: a table of sites, or a GPS's log, that has the places");
        mask = fileRow(page, "Mas&k", this::check);
        mask.setMessage("Optional: a GeoJSON file, GeoPackage or shapefile of the area to map");
        Composite model = Ui.strip(page);
        value = Ui.combo(model, "&Map the column", () -> {
            roles.get(value.getText()).select(2);
            takeOver(roles.get(value.getText()));
        });
        value.setLayoutData(new RowData(150, SWT.DEFAULT));
        SashForm sash = new SashForm(page, SWT.HORIZONTAL);
        scroller = new ScrolledComposite(sash, SWT.V_SCROLL | SWT.BORDER);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        picture = new FigureCanvas(sash);
        sash.setWeights(53, 47);
        GridDataFactory.fillDefaults().span(3, 1).grab(true, true).hint(900, 280).applyTo(sash);
        Composite format = Ui.strip(page);
        List.of(model, format).forEach(strip -> ((GridData) strip.getLayoutData()).horizontalSpan = 3);
        log = new Button(model, SWT.CHECK);
        log.setText("Model its &logarithm");
        log.setToolTipText("For positive, skewed values such as concentrations. Maps are in the original units");
        log.addListener(SWT.Selection, event -> check());
        new Label(model, SWT.NONE).setText("Reference system");
        crs = new Text(model, SWT.BORDER);
        crs.setMessage("from the file, or EPSG:...");
        crs.setLayoutData(new RowData(190, SWT.DEFAULT));
        crs.addListener(SWT.Modify, event -> check());
        new Label(model, SWT.NONE).setText("Rows kept");
        conditions = new Text(model, SWT.BORDER);
        conditions.setMessage("all, or flag=1; speed>1");
        conditions.setLayoutData(new RowData(170, SWT.DEFAULT));
        conditions.addListener(SWT.Modify, event -> check());
        coordinates = Ui.combo(format, "Coordinates", this::check);
        Ui.offer(coordinates, List.of("by their names", "planar", "longitude and latitude"));
        decimal = Ui.combo(format, "Decimal mark", this::read);
        Ui.offer(decimal, List.of("automatic", "point", "comma"));
        dateOrder = Ui.combo(format, "Date order", this::read);
        Ui.offer(dateOrder, List.of("automatic", "dmy", "mdy"));
        new Label(format, SWT.NONE).setText("Sheet");
        sheet = new Text(format, SWT.BORDER);
        sheet.setLayoutData(new RowData(110, SWT.DEFAULT));
        sheet.addListener(SWT.Modify, event -> read());
        setControl(page);
        path.setText(firstFile);
    }

    private Text fileRow(Composite page, String label, Runnable changed) {
        new Label(page, SWT.NONE).setText(label);
        Text text = new Text(page, SWT.BORDER);
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(text);
        text.addListener(SWT.Modify, event -> changed.run());
        Button browse = new Button(page, SWT.PUSH);
        browse.setText("Browse...");
        browse.addListener(SWT.Selection, event -> {
            FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
            dialog.setFilterPath(preview == null ? System.getProperty("user.dir")
                    : preview.file().path().toAbsolutePath().getParent().toString());
            Optional.ofNullable(dialog.open()).ifPresent(text::setText);
        });
        return text;
    }

    void startWith(Path file) {
        firstFile = file.toString();
    }

    @Override
    public void setVisible(boolean visible) {
        super.setVisible(visible);
        Ui.later(path, path::setFocus);
    }

    public Text path() {
        return path;
    }

    /** Shows the readings that will be mapped. */
    public FigureCanvas picture() {
        return picture;
    }

    /** By column, the box that says what it is. */
    public Map<String, Combo> roles() {
        return roles;
    }

    /** Makes the study that the page describes; it may be called on any thread. */
    Supplier<LocatedStudy> request() {
        Path file = preview.file().path().toAbsolutePath();
        ReadOptions options = options();
        StudyBuilder builder = StudyBuilder.fromFiles(file).inputs(having(1).toArray(String[]::new)).value(one(2))
                .agent(Objects.requireNonNullElse(one(3), ColumnRoles.NO_AGENT)).time(one(4))
                .ignore(having(IGNORED).toArray(String[]::new))
                .decimal(options.decimal()).dateOrder(options.dateOrder()).sheet(options.sheet()).crs(crs.getText()
                .isBlank() ? null : crs.getText().strip());
        builder.covariates(having(COVARIATE).toArray(String[]::new));
        joinedPaths().forEach(builder::join);
        if (log.getSelection()) {
            builder.logarithm(true);
        }
        if (one(3) != null) {
            // So that they are still taken out once the user has fixed the whole design.
            builder.offsets("auto");
        }
        if (coordinates.getSelectionIndex() > 0) {
            builder.geographic(coordinates.getSelectionIndex() == 2);
        }
        String outline = mask.getText().strip().replace('\0', ' ');
        String[] kept = Conditions.split(conditions.getText()).toArray(String[]::new);
        String variance = one(5);
        String sd = one(SD);
        return () -> (sd == null ? builder.noiseColumn(variance) : builder.sdColumn(sd)).where(kept)
                .mask(outline.isEmpty() ? null : Path.of(outline).toAbsolutePath()).build().movedTo(file.getParent());
    }

    private List<Path> joinedPaths() {
        return joined.getText().isBlank() ? List.of() : List.of(Path.of(joined.getText().strip().replace('\0', ' '))
                .toAbsolutePath());
    }

    private ReadOptions options() {
        Function<Combo, String> chosen = combo -> combo.getSelectionIndex() == 0 ? null : combo.getText();
        return ReadOptions.NONE.withDecimal(chosen.apply(decimal)).withDateOrder(chosen.apply(dateOrder))
                .withSheet(sheet.getText().isBlank() ? null : sheet.getText());
    }

    private void read() {
        String typed = path.getText().strip();
        ReadOptions options = options();
        List<Path> others = joinedPaths();
        setPageComplete(false);
        reader.submit(() -> typed.isEmpty() ? null : Preview.of(Path.of(typed.replace('\0', ' ')), others, options),
                this::show,
                message -> {
            show(null);
            setErrorMessage(message);
        });
    }

    private void show(Preview found) {
        preview = found;
        roles.clear();
        Optional.ofNullable(scroller.getContent()).ifPresent(Control::dispose);
        Composite rows = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(3).spacing(14, 3).applyTo(rows);
        if (found != null) {
            for (String heading : List.of("Column", "Is", "First values")) {
                Label label = new Label(rows, SWT.NONE);
                label.setText(heading);
                label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
            }
            // Inputs come first, in the order in which the study will have them.
            Stream.concat(found.roles().inputs().stream(), found.samples().keySet().stream()).distinct()
                    .forEach(name -> {
                Combo role = Ui.combo(rows, Ui.literal(name), this::check);
                Ui.offer(role, ROLES);
                role.select(found.roles().inputs().contains(name) ? 1 : name.equals(found.roles().value()) ? 2
                        : name.equals(found.roles().agent()) ? 3 : 0);
                role.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
                role.addListener(SWT.Selection, event -> takeOver(role));
                roles.put(name, role);
                new Label(rows, SWT.NONE).setText(Ui.literal(found.samples().getOrDefault(name, "")));
            });
        }
        scroller.setContent(rows);
        scroller.setMinHeight(rows.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
        check();
    }

    /** Only inputs, covariates and columns of no bearing may be several: another role leaves the column that had it. */
    private void takeOver(Combo role) {
        roles.values().stream().filter(other -> other != role && role.getSelectionIndex() > 1
                && role.getSelectionIndex() != COVARIATE && role.getSelectionIndex() != IGNORED
                && other.getSelectionIndex() == role.getSelectionIndex()).forEach(other -> other.select(0));
        check();
    }

    private void check() {
        String fault = preview == null ? null : !preview.doubt().isEmpty() ? preview.doubt()
                : having(1).isEmpty() ? "Mark the columns that place a reading as inputs."
                        :  one(4) != null && one(3) == null ? "A time of reading needs an agent column." : null;
        boolean isWhole = preview != null && fault == null && one(2) != null;
        setErrorMessage(fault);
        setMessage(preview == null ? PROMPT : one(2) == null ? "Choose the column to map."
                : "The map will be of " + one(2) + " over " + String.join(", ", having(1))
                + (having(COVARIATE).isEmpty() ? "" : ", helped by " + String.join(", ", having(COVARIATE)))
                + ". The rest is chosen from the readings.");
        setPageComplete(isWhole && reader.isIdle());
        value.setItems(preview == null ? new String[0] : preview.file().columns().stream()
                .filter(column -> column.type() != Column.Type.TEXT).map(Column::name)
                .filter(name -> roles.containsKey(name) && !having(1).contains(name)).toArray(String[]::new));
        value.select(value.indexOf(Objects.toString(one(2), "")));
        Supplier<LocatedStudy> study = isWhole ? request() : null;
        picture.show(study == null ? null : theme -> {
            try (Engine engine = UserPreferences.engine(Progress.SILENT)) {
                return ReadingsFigure.of(new Pipeline(Settings.ofDraft(study.get()), engine).data(), theme);
            }
        });
    }

    private List<String> having(int role) {
        return roles.keySet().stream().filter(name -> roles.get(name).getSelectionIndex() == role).toList();
    }

    private String one(int role) {
        return having(role).stream().findFirst().orElse(null);
    }
}
