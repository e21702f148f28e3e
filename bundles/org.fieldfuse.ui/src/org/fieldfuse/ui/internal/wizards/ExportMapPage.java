package org.fieldfuse.ui.internal.wizards;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.extensions.Contribution;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.MapWriter;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.write.MapFile;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MapSettings;
import org.fieldfuse.model.Surface;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.study.MapRequest;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.MapPlane;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;

/** Asks for the file, the cells, the extent, the reference system and the layers of a map. */
public final class ExportMapPage extends WizardPage {
    /** The cell size that is offered gives about this many cells along the longer side. */
    private static final int USUAL_CELLS = 200;

    private final EditorSession session;
    private final List<List<Text>> extent = new ArrayList<>();
    private final List<Label> rangeLabels = new ArrayList<>();
    private final Map<String, Button> layers = new LinkedHashMap<>();
    private Text file;
    private Combo format;
    private Text cellSize;
    private Text crs;
    private Text toCrs;
    private Label cellUnit;
    private Text thresholds;
    private Text quantiles;
    /** Null unless the study is over longitude and latitude. */
    private Combo surface;

    /** The session is null if no study is open. */
    ExportMapPage(EditorSession session) {
        super("map", "Map of All Readings", null);
        this.session = session;
    }

    @Override
    public void createControl(Composite parent) {
        Composite form = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(3).spacing(10, 5).applyTo(form);
        setControl(form);
        if (session == null || session.resolved() == null) {
            setErrorMessage("Open a study whose data can be read, and then export its map.");
            setPageComplete(false);
            return;
        }
        Dataset data = session.resolved().data();
        createFile(form);
        int[] shown = data.space().shownInputs();
        crs = text(form, "&Reference system", data.plane().crs() == null ? "" : data.plane().crs().text(),
                "that of the readings");
        crs.setMessage(data.space().isGeographic() ? "EPSG:4326" : "such as EPSG:28992");
        toCrs = text(form, "Repro&ject to", "", "empty: the map stays in that system");
        cellSize = text(form, "&Cell size", "", "");
        cellUnit = (Label) form.getChildren()[form.getChildren().length - 1];
        for (int d = 0; d < data.space().dimension(); d++) {
            createRange(form, data, d, d == shown[0] || d == shown[1]);
        }
        if (data.space().isGeographic()) {
            surface = Ui.combo(form, "&Surface", this::check);
            Ui.offer(surface, Surface.VALUES.stream().map(Surface::getLiteral).toList());
            surface.select(session.study().getDomain().getSurface().getValue());
            new Label(form, SWT.NONE).setText("the cells to keep");
        }
        createLayers(form, data.scale());
        thresholds = text(form, "C&hance above", "", "a further layer for each value, such as 500");
        quantiles = text(form, "&Quantiles", "", "a further layer for each, such as 0.1 0.9");
        List.of(crs, toCrs).forEach(box -> box.addListener(SWT.Modify, event -> offerCells()));
        offerCells();
        offerStored(session.study().getMap(), data);
    }

    /** Starts from the map that the study wants. */
    private void offerStored(MapSettings map, Dataset data) {
        toCrs.setText(Objects.toString(map.getSystem(), ""));
        Length.ofCells(map).map(Length::toString).ifPresent(cellSize::setText);
        thresholds.setText(Objects.toString(map.getThresholds(), ""));
        quantiles.setText(Objects.toString(map.getQuantiles(), ""));
        if (map.getLayers().stream().anyMatch(layers::containsKey)) {
            layers.forEach((name, box) -> box.setSelection(map.getLayers().contains(name)));
        }
        List<Axis> axes = (isPageComplete() ? plane() : data.plane()).space().axes();
        map.getExtents().forEach(range -> IntStream.range(0, axes.size())
                .filter(d -> axes.get(d).name().equalsIgnoreCase(range.getInput())).forEach(d -> {
                    extent.get(d).get(0).setText(MapFrame.format(axes.get(d), range.getFrom()));
                    extent.get(d).get(1).setText(MapFrame.format(axes.get(d), range.getTo()));
                }));
    }

    private Dataset labelled() {
        Dataset data = session.resolved().data();
        return crs.getText().isBlank() ? data : data.labelled(data.plane().named(Crs.parse(crs.getText())).crs());
    }

    private MapPlane plane() {
        return toCrs.getText().isBlank() ? labelled().plane() : labelled().plane().in(Crs.parse(toCrs.getText()),
                "The map");
    }

    /** The cell size and the extent are in the units of the map's system, so they change with it. */
    private void offerCells() {
        try {
            MapPlane plane = plane();
            Box box = plane.cover(labelled());
            int[] shown = Arrays.stream(plane.space().shownInputs()).filter(d -> d >= 0).toArray();
            String size = Numbers.brief(Numbers.round(Arrays.stream(shown).mapToDouble(box::width).max().orElseThrow()
                    / USUAL_CELLS, 1));
            if (!size.equals(cellSize.getData())) {
                cellSize.setData(size);
                cellSize.setText(size);
            }
            cellUnit.setText(Ui.literal(unit(plane)));
            for (int d : shown) {
                Axis axis = plane.space().axes().get(d);
                rangeLabels.get(d).setText(Ui.literal(axis.name()) + " from, to");
                extent.get(d).get(0).setMessage(MapFrame.format(axis, box.lower()[d]));
                extent.get(d).get(1).setMessage(MapFrame.format(axis, box.upper()[d]));
            }
            cellUnit.getParent().layout();
            check();
        } catch (InputException e) {
            setErrorMessage(e.getMessage());
            setPageComplete(false);
        }
    }

    private static String unit(MapPlane plane) {
        if (plane.space().isGeographic()) {
            return "degrees";
        }
        Crs system = plane.crs();
        return system != null && system.isDefined() && !system.isGeographic() && system.metresPerUnit() == 1 ? "metres"
                : "in the units of " + plane.names().get(0);
    }

    /** The file that is named. A relative name starts at the study's folder. */
    Path file() {
        return session.document().located().resolve(file.getText().strip());
    }

    /** Fails if the map, or a file that goes with it, would replace what the guard keeps. */
    void requireFile(OutputGuard guard) {
        MapFile map = MapFile.of(file());
        map.require(guard.keeping(session.document().located().files()), chosenLayers());
        map.requireSidecars(plane().system(), guard);
    }

    private List<String> chosenLayers() {
        return layers.keySet().stream().filter(name -> layers.get(name).getSelection()).toList();
    }

    /** The job that the page describes. It may replace the file, so ask first. */
    PredictJob job() {
        LocatedStudy study = session.document().located().copy();
        study.study().setMap(Studies.FACTORY.createMapSettings());
        if (surface != null) {
            study.study().getDomain().setSurface(Surface.get(surface.getText()));
        }
        if (study.study().getData() instanceof FileData source && !crs.getText().isBlank()) {
            source.setCrs(crs.getText().strip());
        }
        Length cells = Length.parse(cellSize.getText(), "The cell size");
        MapRequest request = new MapRequest().writeTo(file()).force(true)
                .onCells(cells.size(), cells.unit())
                .layers(chosenLayers().toArray(String[]::new))
                .exceed(numbers(thresholds)).quantiles(numbers(quantiles));
        MapPlane plane = plane();
        // It fails if the readings lie beyond the map's system.
        plane.cover(labelled());
        if (!(study.study().getData() instanceof FileData) && !crs.getText().isBlank()) {
            request.epsg(labelled().plane().crs().epsg());
        }
        for (int d = 0; d < extent.size(); d++) {
            Input input = study.study().getDomain().getInputs().get(d);
            if (!extent.get(d).stream().allMatch(end -> end.getText().isBlank())) {
                double[] range = extent.get(d).stream().mapToDouble(end -> Studies.coordinate(input, end.getText()
                .isBlank() ? end.getMessage() : end.getText())).toArray();
                request.extent(plane.space().names().get(d), range[0], range[1]);
            }
        }
        if (!toCrs.getText().isBlank()) {
            request.toCrs(toCrs.getText());
        }
        request.order(study);
        return new PredictJob(study, request);
    }

    private static double[] numbers(Text box) {
        return box.getText().isBlank() ? new double[0] : Arrays.stream(box.getText().strip().split("\\s*;\\s*|,?\\s+"))
                .mapToDouble(text -> Numbers.parse(text, "Each threshold and quantile, with spaces between,"))
                .toArray();
    }

    private void createFile(Composite form) {
        List<MapWriter> writers = MapFile.writers().stream().map(Contribution::value)
                .sorted(Comparator.comparing(writer -> !writer.extensions().contains(".tif"))).toList();
        format = Ui.combo(form, "F&ormat", () -> file.setText(file.getText().replaceFirst("(\\.csv)?\\.\\w+$", "")
                + writers.get(format.getSelectionIndex()).extensions().get(0)));
        Ui.offer(format, writers.stream().map(writer -> writer.name() + " (" + String.join(", ", writer.extensions())
                + ")").toList());
        GridDataFactory.swtDefaults().span(2, 1).applyTo(format);
        new Label(form, SWT.NONE).setText("&File");
        file = new Text(form, SWT.BORDER);
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).hint(340, SWT.DEFAULT)
                .applyTo(file);
        file.setText(session.document().located().folder().toAbsolutePath().resolve(Objects.toString(
                session.study().getName(), "study").replaceAll("[^\\p{L}\\p{N} _.-]", "-") + "-map.tif").toString());
        file.addListener(SWT.Modify, event -> {
            IntStream.range(0, writers.size()).filter(i -> writers.get(i).extensions().stream()
                    .anyMatch(file.getText().toLowerCase(Locale.ROOT)::endsWith)).findFirst().ifPresent(format::select);
            check();
        });
        Button browse = new Button(form, SWT.PUSH);
        browse.setText("&Browse...");
        browse.addListener(SWT.Selection, event -> {
            FileDialog dialog = new FileDialog(getShell(), SWT.SAVE);
            dialog.setFilterPath(new File(file.getText()).getParent());
            dialog.setFileName(new File(file.getText()).getName());
            Optional.ofNullable(dialog.open()).ifPresent(file::setText);
        });
    }

    /** An input that is not on the map starts at one value, since most formats hold one slice. */
    private void createRange(Composite form, Dataset data, int input, boolean isOnMap) {
        Axis axis = data.space().axes().get(input);
        rangeLabels.add(new Label(form, SWT.NONE));
        rangeLabels.get(input).setText(Ui.literal(axis.name()) + " from, to");
        Composite row = new Composite(form, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).applyTo(row);
        GridDataFactory.fillDefaults().applyTo(row);
        extent.add(Stream.of(data.domain().lower(),
                data.domain().upper()).map(corner -> {
                    Text end = box(row, isOnMap ? "" : MapFrame.format(axis, data.readings().points().get(0, input)));
                    end.setMessage(MapFrame.format(axis, corner[input]));
                    return end;
                }).toList());
        new Label(form, SWT.NONE).setText(isOnMap ? "empty: the whole domain"
                : "empty: every value, for NetCDF or CSV");
    }

    private void createLayers(Composite form, ValueScale scale) {
        new Label(form, SWT.NONE).setText("Layers");
        Composite row = Ui.strip(form);
        ((GridData) row.getLayoutData()).horizontalSpan = 2;
        for (String name : PredictedValues.layerNames(scale)) {
            Button check = new Button(row, SWT.CHECK);
            check.setText(name);
            check.setSelection(layers.size() < 2);
            check.addListener(SWT.Selection, event -> check());
            layers.put(name, check);
        }
    }

    private Text text(Composite form, String label, String value, String remark) {
        new Label(form, SWT.NONE).setText(label);
        Text text = box(form, value);
        new Label(form, SWT.NONE).setText(Ui.literal(remark));
        return text;
    }

    private Text box(Composite parent, String value) {
        Text text = new Text(parent, SWT.BORDER);
        text.setText(value);
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).hint(90, SWT.DEFAULT)
                .applyTo(text);
        text.addListener(SWT.Modify, event -> check());
        return text;
    }

    private void check() {
        String fault = layers.values().stream().anyMatch(Button::getSelection) ? null : "Choose one layer at least.";
        List<String> columns = session.resolved().data().covariates().columns();
        fault = columns.isEmpty() ? fault : "A map needs a raster of each covariate. Under Covariates on the Settings "
                + "page, write " + columns.get(0) + "=FILE.";
        try {
            job();
        } catch (InputException e) {
            fault = e.getMessage();
        }
        setErrorMessage(fault);
        setMessage("Maps " + session.resolved().data().quantity().originalLabel() + " in its own units, from every "
                + "reading. What the study leaves open is learned from them all.");
        setPageComplete(fault == null);
    }
}
