package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.io.internal.read.ChosenRows;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.internal.StatedNoise;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.settings.CovariateSettings;
import org.fieldfuse.study.internal.settings.Source;
import org.fieldfuse.study.internal.settings.ValueScale;

/** The first stage: reads a study's files into a table, with values as they are written. */
public final class SourceReader {

    private final Source source;
    private final Engine engine;
    private final List<DataFile> opened;
    private final Series series;
    private final Lazy<Optional<Mask>> mask;
    private final Lazy<Map<String, CovariateRaster>> rasters;

    /** For some of the source's files, from the first on. They give the plane, and are those that it {@link #read}s. */
    public SourceReader(Source source, List<DataFile> opened, Engine engine) {
        this.source = source;
        this.opened = opened;
        this.engine = engine;
        series = Series.of(source.ground(), opened);
        mask = new Lazy<>(() -> source.ground().mask().map(path -> Mask.read(path, series.plane().system())));
        rasters = new Lazy<>(() -> source.roles().covariates().stream().filter(each -> each.raster().isPresent())
                .collect(Collectors.toMap(CovariateSettings::name, each -> new CovariateRaster(each.name(),
                        each.raster().orElseThrow(), series.plane(), source.options().missing(), engine))));
    }

    /** As the study sees them. */
    List<DataFile> files() {
        return series.files();
    }

    public MapPlane plane() {
        return series.plane();
    }

    /** The complete rows inside the bounds. Unless it is {@code lenient}, most rows with a value must be complete. */
    public ReadingTable read(boolean isLenient) {
        List<DataFile> files = series.files();
        Query query = query(files);
        Table table = Table.read(files, query, source.options(), engine.workers()::checkCancelled);
        table.notes().forEach(engine.progress()::warn);
        ChosenRows.requireNames(opened);
        if (table.size() == 0) {
            throw new InputException("There is no complete reading in " + name(files) + " inside the bounds"
                    + (source.files().conditions().isEmpty() ? "." : " that meets " + Names.list(source.files()
                            .conditions().stream().map(Condition::toString)) + "."));
        }
        if (!isLenient && !files.get(0).isGrid()) {
            new TableReadings(table, name(files), source.space()).requireMost(query.numbers().subList(0,
                    query.required()));
        }
        return readings(table, query, files, 0);
    }

    /** Passes on any one file of the source, so many rows at a time, each with what is to be said of it. */
    public void read(int file, int rows, BiConsumer<ReadingTable, List<String>> sink) {
        List<DataFile> own = file == 0 ? series.files().subList(0, 1)
                : Series.of(source.ground(), List.of(opened.get(0), source.files().open(file))).files().subList(1, 2);
        Query query = query(own);
        Table.readInPieces(own.get(0), query, source.options(), rows,
                table -> sink.accept(readings(table, query, own, file), table.notes()));
    }

    /** A table in a frame of its own. Readings that lack a covariate are left out, and reported. */
    public Dataset dataset(ReadingTable table) {
        ReadingTable complete = table.column(RawCovariates.class).map(raw -> table.select(raw.complete(source.roles()
                .covariates(), table.column(Origins.class).orElseThrow(), engine.progress()))).orElse(table);
        Frame frame = frame(complete.readings().points(), complete.column(RawCovariates.class)
                .map(raw -> raw.describe(source.roles().covariates())).orElse(List.of()));
        return frame.with(frame.covariates().attach(complete), Findings.NONE);
    }

    /** For readings that reach as far as an outline does, or for none if the bounds are given. */
    public Frame frame(Points outline, List<Covariate> covariates) {
        String value = source.roles().value();
        return new Frame(series.plane(), domain(outline), new Quantity(value, series.files().stream().findFirst()
                .map(file -> file.column(value).unit()).orElse(""), ValueScale.PLAIN),
                new Covariates(covariates, rasters.get()), mask.get(), opened.stream().findFirst(),
                source.files().joined());
    }

    /** The given bounds; where none is given, the mask's, or else the points'. One value gets a width of one. */
    Box domain(Points points) {
        Space space = source.space();
        List<Query.Range> bounds = source.ground().bounds();
        Box box = new Box(new double[space.dimension()], new double[space.dimension()]);
        if (points.size() > 0) {
            Box read = space.bounds(points);
            box = mask.get().map(polygons -> polygons.around(read, space)).orElseGet(() -> space.withPole(read));
        }
        for (int d = 0; d < space.dimension(); d++) {
            double lower = Double.isFinite(bounds.get(d).lower()) ? bounds.get(d).lower() : box.lower()[d];
            double upper = Double.isFinite(bounds.get(d).upper()) ? bounds.get(d).upper() : box.upper()[d];
            double pad = lower < upper ? 0 : Math.max(0.5, Math.abs(lower) * 1e-9);
            box = box.with(d, lower - pad, upper + pad);
        }
        return box;
    }

    private Query query(List<DataFile> files) {
        Source.Roles roles = source.roles();
        List<String> columns = new ArrayList<>(source.space().names());
        Stream.of(Optional.of(roles.value()), roles.noise().map(StatedNoise::column), roles.time())
                .flatMap(Optional::stream)
                .forEach(columns::add);
        int required = columns.size();
        columns.addAll(CovariateColumn.numeric(roles.covariates().stream().filter(each -> each.raster().isEmpty())
                .map(CovariateSettings::name).toList(), files));
        return new Query(columns, required, roles.agent().orElse(null), source.ground().bounds(), Integer.MAX_VALUE,
                false);
    }

    private ReadingTable readings(Table table, Query query, List<DataFile> files, int first) {
        Source.Roles roles = source.roles();
        Space space = source.space();
        Readings written = new TableReadings(table, name(files), space).readings(roles.noise());
        ReadingTable readings = new ReadingTable(written).with(Origins.of(table, List.copyOf(query.numbers().subList(0,
                space.dimension() + 1)), source.files().names(), first, files.get(0).isGrid()));
        if (roles.agent().isPresent()) {
            readings = readings.with(AgentLog.of(table, roles.time().map(name -> table.numbers()[query.required() - 1])
                    .orElse(null)));
        }
        return roles.covariates().isEmpty() ? readings : readings.with(new RawCovariates(roles.covariates().stream()
                .map(each -> each.raster().isPresent() ? rasters.get().get(each.name()).at(written.points())
                        : CovariateColumn.read(each.name(), query, files, table, source.options(), engine)).toList()));
    }

    private static String name(List<DataFile> files) {
        return files.size() == 1 ? files.get(0).path().toString() : "the data files";
    }
}
