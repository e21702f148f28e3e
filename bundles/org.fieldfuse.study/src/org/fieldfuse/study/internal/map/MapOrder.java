package org.fieldfuse.study.internal.map;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.io.internal.read.DataFolder;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.io.internal.write.MapFile;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MapSettings;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.GuessedInputs;
import org.fieldfuse.study.internal.data.MapPlane;
import org.fieldfuse.study.internal.data.TargetFile;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.FusedField;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.design.RangeWarning;
import org.fieldfuse.study.result.Accuracy;

/** The last stage: where to predict, which layers to make of it, and where the map goes. Every map comes from one. */
public final class MapOrder {
    private static final int LOWEST_EPSG = 1024;
    private static final int HIGHEST_EPSG = 32766;

    private final Map<String, double[]> extent = new LinkedHashMap<>();
    private final Layers layers = new Layers();
    private TargetSource source;
    private boolean isGrid;
    private BiConsumer<LocatedStudy, Consumer<String>> fitting = (study, warn) -> { };
    private Path targetFile;
    private Tuple counts;
    private Function<MapGrid, double[][]> levels;
    private int epsg;
    private String wantedText;
    private Crs wanted;
    private MapFile output;
    private boolean isForced;

    /** The time of a live team's targets. */
    public enum Timing {
        GIVEN,
        PRESENT,
        /** Spread over the intervals that are kept. */
        WINDOW,
        /** The present, for the rows of a file that has no column for it. */
        UNWRITTEN
    }

    /** A map, and its scores against the targets that have values. */
    public record Answer(MapData map, Accuracy accuracy) {
    }

    @FunctionalInterface
    private interface TargetSource {
        Targets of(Study study, Dataset data, Engine engine);
    }

    /** For settings whose paths are those of a study. Any {@code points} are the targets. */
    public MapOrder(MapSettings settings, LocatedStudy located, Optional<double[][]> points) {
        if (Stream.of(settings.getGrid(), settings.getCellSize(), settings.getTargetsPath()).filter(Objects::nonNull)
                .count() > 1) {
            throw new InputException("A map has a grid, a cell size or a file of targets, and only one of them.");
        }
        Optional.ofNullable(settings.getGrid()).ifPresent(this::onGrid);
        Length.ofCells(settings).ifPresent(this::onCells);
        Optional.ofNullable(settings.getTargetsPath()).map(located::resolve).ifPresent(this::at);
        points.ifPresent(this::at);
        settings.getExtents().forEach(range -> extent(range.getInput(), range.getFrom(), range.getTo()));
        layers.choose(settings.getLayers());
        layers.exceed(Studies.sweep(settings.getThresholds()));
        layers.quantiles(Studies.sweep(settings.getQuantiles()));
        Optional.ofNullable(settings.getEpsg()).ifPresent(this::epsg);
        Optional.ofNullable(settings.getSystem()).ifPresent(this::toCrs);
    }

    private void onGrid(Tuple cells) {
        counts = cells;
        onLevels(grid -> grid.counted(cells));
        fitting = room(study -> cells.size() >= study.getDomain().getInputs().size(), "the grid has no count for it");
    }

    private void onCells(Length length) {
        double size = length.size();
        if (!(size > 0) || Double.isInfinite(size)) {
            throw new InputException("The cell size must be a positive number, but is " + Numbers.exact(size) + ".");
        }
        onLevels(grid -> grid.sized(length));
        fitting = room(study -> extent.keySet().stream().anyMatch(GuessedInputs.of(study)
                .orElse("")::equalsIgnoreCase), "no " + Remedy.EXTENT + " says which to map");
    }

    private void onLevels(Function<MapGrid, double[][]> chosen) {
        isGrid = true;
        levels = chosen;
        source = (study, data, engine) -> {
            MapGrid grid = new MapGrid(study, data, plane(data), extent, true);
            double[][] cells = chosen.apply(grid);
            TargetCheck.ofDatum(cells, plane(data), data).ifPresent(engine.progress()::warn);
            return grid.targets(cells);
        };
    }

    private void extent(String input, double from, double to) {
        if (!(from <= to) || Double.isInfinite(to - from)) {
            throw new InputException("The extent of " + input + " must rise, but goes from " + Numbers.exact(from)
                    + " to " + Numbers.exact(to) + ".");
        }
        extent.put(input, new double[] {from, to});
    }

    public Layers layers() {
        return layers;
    }

    private void at(Path file) {
        isGrid = false;
        targetFile = file;
        fitting = (study, warn) -> GuessedInputs.fitToFile(study, DataFolder.files(file).get(0), warn);
        source = (study, data, engine) -> new TargetFile(file, Studies.files(study), data, engine).read();
    }

    private void at(double[][] points) {
        isGrid = false;
        double[][] copy = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        source = (study, data, engine) -> Targets.of(copy, data);
        fitting = room(study -> copy.length == 0 || copy[0].length >= study.getDomain().getInputs().size()
                + Studies.covariates(study).stream().filter(covariate -> covariate.getPath() == null).count(),
                "the targets have no value for it");
    }

    private void epsg(int code) {
        if (code < LOWEST_EPSG || code > HIGHEST_EPSG) {
            throw new InputException(Remedy.EPSG + " must be a code from " + LOWEST_EPSG + " to " + HIGHEST_EPSG
                    + ", but is "
                    + code + ".");
        }
        epsg = code;
    }

    private void toCrs(String system) {
        wanted = Crs.parse(system);
        wantedText = system;
    }

    private MapPlane plane(Dataset data) {
        return wanted == null ? data.plane() : data.plane().in(wanted, "The map");
    }

    public void writeTo(Path file) {
        output = MapFile.of(file);
    }

    /** Takes a guessed input out of a study if the targets have no room for it. */
    public void fit(LocatedStudy study, Consumer<String> warn) {
        fitting.accept(study, warn);
    }

    private static BiConsumer<LocatedStudy, Consumer<String>> room(Predicate<Study> hasRoom, String lack) {
        return (study, warn) -> {
            if (!hasRoom.test(study.study())) {
                GuessedInputs.drop(study, lack, warn);
            }
        };
    }

    /** Whether it says where to predict. */
    public boolean hasTargets() {
        return source != null;
    }

    /** Checks what it asks of a study's value and inputs. */
    public void check(Study study) {
        if (!isGrid && source != null && !extent.isEmpty()) {
            throw new InputException("An extent is for a grid. Targets that are listed are all mapped.");
        }
        layers.check(study);
    }

    /** Checks what can be checked without the data, and that the map may be written. */
    public void check(Study study, OutputGuard guard) {
        if (source == null) {
            throw new InputException("Say where to predict: on a grid, with " + Remedy.GRID + " or "
                    + Remedy.CELL_SIZE + ", or at some "
                    + "targets, with " + Remedy.AT + ".");
        }
        check(study);
        isForced = guard.isForced();
        if (output != null) {
            output.require(guard.keeping(Stream.ofNullable(targetFile).toList()), layers.chosen());
        }
    }

    /** For a team whose time runs on: makes room for a time where none is given, and says which it is to be. */
    public Timing followTime(Study study, int time) {
        List<Input> inputs = study.getDomain().getInputs();
        Input input = inputs.get(time);
        if (!isGrid) {
            return inputs.size() == 1 || OfferedFile.open(targetFile, Studies.readOptions(Studies.files(study)))
                    .find(input.getName()).isPresent() ? Timing.GIVEN : Timing.UNWRITTEN;
        }
        if (counts != null && counts.size() == inputs.size() - 1) {
            int[] cells = counts.ints();
            onGrid(Tuple.of(IntStream.range(0, inputs.size()).map(d -> d == time ? 1 : cells[d < time ? d : d - 1])
                    .toArray()));
        }
        if (extent.keySet().stream().anyMatch(input.getName()::equalsIgnoreCase)) {
            return Timing.GIVEN;
        }
        if (counts != null && counts.size() == inputs.size() && counts.get(time) > 1) {
            return Timing.WINDOW;
        }
        extent(input.getName(), input.getLower(), input.getLower());
        return Timing.PRESENT;
    }

    /** Fails if they do not suit the output's format. */
    public Targets targets(Study study, Dataset data, Engine engine) {
        Targets given = source.of(study, labelled(data), engine);
        TargetCheck.requireNear(given, data);
        Targets targets = wanted == null ? given : given.in(wanted);
        targets.reportMissing(data, engine);
        if (output != null) {
            MapData empty = map(data, targets, PredictedValues.NONE);
            output.check(empty, isForced);
            output.caveats(empty).forEach(engine.progress()::warn);
        }
        return targets;
    }

    /**
     * The same targets in pieces, for a grid or for a file or a folder of them.
     *
     * @param outline has every value of a further input that the readings have, if these are few
     */
    public TargetPieces inPieces(Study study, Dataset outline, Engine engine) {
        Dataset named = labelled(outline);
        return new TargetPieces(targetFiles().stream().map(file -> file.toAbsolutePath().toString()).toList(),
                isGrid ? levels.apply(new MapGrid(study, named, plane(named), extent, false)) : null, epsg, wantedText,
                layers);
    }

    /** The file of the targets, or those of its folder. */
    public List<Path> targetFiles() {
        return isGrid ? List.of() : DataFolder.files(targetFile);
    }

    private Dataset labelled(Dataset data) {
        Dataset named = TargetPieces.labelled(data, epsg);
        if (data.plane().crs() != null && data.plane().crs().isDefined() && !data.plane().crs().isSameAs(named.plane()
                .crs())) {
            throw new InputException("The readings are in " + data.plane().crs() + ", and not in " + named.plane().crs()
                    + ". To reproject the map, use " + Remedy.TO_CRS.as("EPSG:" + epsg) + " in place of " + Remedy.EPSG
                    + ".");
        }
        if (epsg != 0) {
            named.plane().requireNear(named.extent(), Remedy.EPSG);
        }
        return named;
    }

    /** Predicts its targets, and writes the map if a file was named. */
    public Answer answer(Pipeline pipeline, Supplier<FusedField> posterior) {
        Dataset data = pipeline.data();
        Engine engine = pipeline.engine();
        Targets targets = targets(pipeline.settings().study(), data, engine);
        PredictedValues predicted = posterior.get().predict(targets.readings());
        RangeWarning.of(pipeline, predicted).ifPresent(engine.progress()::warn);
        engine.progress().note("jitter: " + Numbers.brief(engine.jitter()));
        MapData map = map(data, targets, predicted).over(() -> targets.plane().to(data.plane(), "the picture")
                == Reprojection.NONE ? Backgrounds.picture(pipeline.settings().asked(), data) : Optional.empty());
        engine.workers().checkCancelled();
        write(map);
        return new Answer(map, predicted.accuracy(targets.readings().values(), data.scale()));
    }

    /** In the original units. */
    public MapData map(Dataset data, Targets targets, PredictedValues predicted) {
        return layers.fill(withoutLayers(data, targets), predicted, data.scale());
    }

    /** Writes a map, if a file was named. */
    public void write(MapData map) {
        if (output != null) {
            output.write(map);
        }
    }

    private MapData withoutLayers(Dataset data, Targets targets) {
        return new MapData(targets.plane().space(), targets.written(), Map.of(), data.quantity().name(),
                data.quantity().unit(), targets.plane().crs()).doubting(data.findings().doubts().stream()
                        .map(doubt -> data.plane().moved(doubt.places(), targets.plane(), "the readings")).toList());
    }
}

