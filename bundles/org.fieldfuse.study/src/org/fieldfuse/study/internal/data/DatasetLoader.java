package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.ArrayFile;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.score.Folds;

/** Reads or draws a valid study's data. All that it leaves out is reported. */
public final class DatasetLoader {
    /** One fold of few readings gives a score that is mostly chance, so more are taken while they cost little. */
    private static final int MOST_FOLDS = 10;
    private static final int MOST_REPLAYED = 8000;

    private final LocatedStudy located;
    private final Study study;
    private final Engine engine;
    private final Space space;
    private final Lazy<Dataset> whole = new Lazy<>(this::readWhole);

    public DatasetLoader(LocatedStudy located, Engine engine) {
        this.located = located;
        this.study = located.study();
        this.engine = engine;
        this.space = Studies.space(study);
    }

    public static List<DataFile> open(LocatedStudy located) {
        FileData data = (FileData) located.study().getData();
        if (!located.arrays().isEmpty()) {
            return List.of(new ArrayFile(Path.of("arrays"), located.arrays()));
        }
        return data.getPaths().stream().map(path -> OfferedFile.open(located.resolve(path), Studies.readOptions(data)))
                .toList();
    }

    /** The data inside the bounds, the mask and the areas, with nothing held out. They are read once. */
    public Dataset whole() {
        return whole.get();
    }

    /** The same, with the test readings kept apart. */
    public Dataset load() {
        return splits(0).get(0);
    }

    /** Blocks of readings are held out in turn, unless a test file says which. Each repeat deals them anew. */
    public List<Dataset> splits(int repeat) {
        Dataset all = whole();
        int size = all.readings().size();
        int held = heldOut(study, size);
        return held == 0 ? List.of(all) : Folds.blockedShares(all.readings().points(), all.sample(0).roughUnits(), held,
                Sampling.stream(study.getExperiment().getSeed(), "hold-out", repeat))
                .limit(Math.max(1, Math.min(MOST_FOLDS, MOST_REPLAYED / size) ))
                .map(all::holdingOut).toList();
    }

    /** How many of so many readings a study holds out. */
    public static int heldOut(Study study, int size) {
        return study.getData() instanceof FileData data && !Studies.isExplored(study) && data.getTestPath() == null
                ? (int) Math.min(size - 1, Math.ceil(data.getHoldOut() * size)) : 0;
    }

    private Dataset readWhole() {
        Dataset all = study.getData() instanceof FileData data ? checked(data) : cut(simulate());
        return study.getData() instanceof FileData data && data.getTestPath() != null && !Studies.isExplored(study)
                ? all.testedOn(new TargetFile(located.resolve(data.getTestPath()), data, all, engine).read()
                        .observed(all, engine)) : all;
    }

    /**
     * The readings of a study's files as they are written, for an agent that checks each as it takes it. Only a grid is
     * cut to the bounds.
     */
    public Dataset unchecked() {
        FileData source = (FileData) study.getData();
        List<DataFile> files = open(located);
        Query query = query(source);
        Table table = table(source, files, files.get(0).isGrid() ? query : new Query(query.numbers(),
                query.required(), query.label(), List.of(), query.mostRows(), false));
        table.notes().forEach(engine.progress()::warn);
        return LeftOut.from(written(source, files, table), source, engine.progress());
    }

    private Dataset checked(FileData source) {
        engine.progress().stage("Reading " + String.join(", ", source.getPaths()));
        List<DataFile> files = open(located);
        Table table = table(source, files, query(source));
        table.notes().forEach(engine.progress()::warn);
        if (!files.get(0).isGrid() && !Boolean.TRUE.equals(source.getDropOutliers()) && table.size() > 0) {
            new TableReadings(table, name(files), space).requireMost(query(source).numbers());
        }
        Dataset read = written(source, files, table);
        engine.progress().stage("Checking the readings");
        UnusedColumns.report(study, files.get(0), engine.progress());
        Dataset wanted = cut(shrunk(read, LeftOut.from(read, source, engine.progress())));
        Dataset data = shrunk(wanted, new ReadingCheck(study, wanted, engine).run(true));
        data.findings().warnings().forEach(engine.progress()::warn);
        data.findings().account().ifPresent(engine.progress()::account);
        if (Objects.equals(study.getCovariance().getNoise(), 0.0)) {
            ExactRepeats.require(data);
        }
        return data;
    }

    /** Readings that are left out do not widen the domain. */
    private Dataset shrunk(Dataset all, Dataset some) {
        return some.readings().size() == all.readings().size() ? some : some.within(domain(some.readings().points(),
                some.mask()));
    }

    /** With no readings, for a study whose bounds are given. */
    public Dataset blank() {
        Readings none = Readings.none(space.dimension());
        MapPlane plane = Series.of(study, List.of()).plane();
        return new Dataset(space, Studies.bounds(study).orElseThrow(), new Quantity(source(study).getValueColumn(), "",
                new ValueScale(study.getCovariance().getTransform(), ValueLimits.of(study),
                        study.getCovariance().getAngleUnit())), none, null, none,
                Covariates.NONE, mask(plane), plane.crs(), null, null, Findings.NONE);
    }

    /** What says how readings of a study are written. Those of a simulated field are in a column "value". */
    public static FileData source(Study study) {
        if (study.getData() instanceof FileData data) {
            return data;
        }
        FileData data = Studies.FACTORY.createFileData();
        data.setValueColumn("value");
        return data;
    }

    private Dataset simulate() {
        Box domain = Studies.bounds(study).orElseThrow();
        CovarianceModel model = new CovarianceModel(CovarianceSpec.parse(study.getCovariance().getExpression()),
                Extensions.families(), space.layout());
        Readings field = new SimulatedField(study, engine, model.kernel()).draw(0);
        return new Dataset(space, domain, new Quantity("simulated field", "", ValueScale.PLAIN), field, null,
                field.select(new int[0]), Covariates.NONE, mask(new MapPlane(space, null)), null, null, null,
                Findings.NONE);
    }

    private Table table(FileData data, List<DataFile> opened, Query query) {
        return Table.read(Series.of(study, opened).files(), query, Studies.readOptions(data),
                engine.workers()::checkCancelled);
    }

    private static String name(List<DataFile> files) {
        return files.size() == 1 ? files.get(0).path().toString() : "the data files";
    }

    /** With the values as they are written. */
    private Dataset written(FileData data, List<DataFile> opened, Table table) {
        Series series = Series.of(study, opened);
        List<DataFile> files = series.files();
        String source = name(files);
        if (table.size() == 0) {
            throw new InputException("There is no complete reading in " + source + " inside the bounds.");
        }
        Origins origins = Origins.of(table, data.getPaths(), files.get(0));
        Readings raw = new TableReadings(table, source, space).readings(data.getNoiseColumn() != null);
        Mask mask = mask(series.plane());
        Box domain = domain(raw.points(), mask);
        Covariates.AtReadings known = Covariates.read(located, series, table, engine);
        Readings readings = new Readings(space.unwrap(raw.points(), domain).withCovariates(known.values()),
                raw.values(),
                raw.noise());
        Limits.require(table.labelNames().size(), Limits.AGENTS, "agents", "Check the agent column");
        AgentLog log = data.getAgentColumn() == null ? null : AgentLog.of(table,
                data.getTimeColumn() == null ? null : table.numbers()[table.numbers().length - 1]);
        Dataset all = new Dataset(space, domain, quantity(files.get(0)), readings, log, readings.select(new int[0]),
                known.covariates(), mask, series.plane().crs(), opened.get(0), origins, Findings.NONE)
                .on(ValueScale.PLAIN);
        return known.rows().length == readings.size() ? all : all.select(known.rows());
    }

    Query query(FileData data) {
        List<String> columns = new ArrayList<>(space.names());
        Stream.of(data.getValueColumn(), data.getNoiseColumn(), data.getTimeColumn()).filter(Objects::nonNull)
                .forEach(columns::add);
        List<Query.Range> ranges = study.getDomain().getInputs().stream().map(input -> new Query.Range(
                Objects.requireNonNullElse(input.getLower(), Double.NEGATIVE_INFINITY),
                Objects.requireNonNullElse(input.getUpper(), Double.POSITIVE_INFINITY),
                input.getKind() == InputKind.LONGITUDE)).toList();
        return new Query(columns, columns.size(), data.getAgentColumn(), ranges, Integer.MAX_VALUE, false);
    }

    Quantity quantity(DataFile first) {
        String name = source(study).getValueColumn();
        return new Quantity(name, first.column(name).unit(), ValueScale.of(study));
    }

    /** The given bounds; where none is given, the mask's, or else the readings'. One value gets a width of one. */
    Box domain(Points points, Mask mask) {
        Box box = mask == null ? space.withPole(space.bounds(points)) : mask.around(space.bounds(points), space);
        for (int d = 0; d < space.dimension(); d++) {
            Input input = study.getDomain().getInputs().get(d);
            double lower = Objects.requireNonNullElse(input.getLower(), box.lower()[d]);
            double upper = Objects.requireNonNullElse(input.getUpper(), box.upper()[d]);
            double pad = lower < upper ? 0 : Math.max(0.5, Math.abs(lower) * 1e-9);
            box = box.with(d, lower - pad, upper + pad);
        }
        return box;
    }

    Mask mask(MapPlane plane) {
        String path = study.getDomain().getMaskPath();
        return path == null ? null : Mask.read(located.resolve(path), plane.system());
    }

    private Dataset cut(Dataset data) {
        int[] kept = wanted(study, data, data.readings().points());
        reportCut(data, data.readings().size(), kept.length, engine.progress());
        return kept.length == data.readings().size() ? data : data.select(kept);
    }

    /** Warns if only some of so many readings were {@link #wanted}, and fails if none was. */
    public static void reportCut(Dataset data, long size, long kept, Progress progress) {
        if (kept == 0) {
            Optional<Crs> other = Optional.ofNullable(data.mask()).flatMap(Mask::crs)
                    .filter(crs -> data.plane().system() == null);
            throw new InputException("No reading lies inside the mask and the areas. " + other
                    .map(crs -> "The mask is in " + crs + ", so name the system of the readings with --crs.")
                    .orElse("Check their coordinates" + (data.plane().system() == null
                            ? ", and name the system of the readings with --crs if the mask is in another." : ".")));
        }
        if (kept < size) {
            progress.warn("Left out " + Numbers.count(size - kept, "reading") + " outside the "
                    + (data.mask() == null ? "areas." : "mask or the areas."));
        }
    }

    /** The points that are inside a study's mask and in one of its areas. */
    public static int[] wanted(Study study, Dataset data, Points points) {
        int[] inside = data.mask() == null ? points.indices() : data.mask().inside(points, data.space());
        if (!(study.getAreas() instanceof ListedAreas listed)) {
            return inside;
        }
        Partition partition = new Partition(listed.getAreas().stream().map(Studies::box).toList());
        return Arrays.stream(inside).filter(i -> partition.touching(new Box(points.point(i), points.point(i)))
                .length > 0)
                .toArray();
    }
}
