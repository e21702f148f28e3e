package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.io.internal.read.ChosenRows;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.JoinedFile;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.internal.Conditions;
import org.fieldfuse.model.internal.StatedNoise;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;

/** A file of targets: rows with a study's inputs, and perhaps its value and noise. */
public final class TargetFile {
    private final Path path;
    private final Dataset data;
    private final Engine engine;
    private final ReadOptions options;
    private final MapPlane plane;
    private final DataFile file;
    private final boolean hasValue;
    private final Optional<StatedNoise> noise;
    private final IntPredicate isUnscored;
    private final int noiseColumn;
    private final Query query;

    public TargetFile(Path path, FileData source, Dataset data, Engine engine) {
        this.path = path;
        this.data = data;
        this.engine = engine;
        options = Studies.readOptions(source);
        DataFile opened = placed(OfferedFile.open(path, options).after(data.frame().first().orElse(null)));
        plane = data.plane().of(opened);
        file = plane.view(opened, data.plane().placing(opened), Reprojection.NONE);
        List<String> columns = new ArrayList<>(plane.space().names());
        hasValue = file.find(source.getValueColumn()).isPresent();
        noise = StatedNoise.of(source)
                .filter(stated -> file.find(stated.column()).isPresent());
        Stream.of(hasValue ? source.getValueColumn() : null, noise.map(StatedNoise::column).orElse(null))
                .filter(Objects::nonNull).forEach(columns::add);
        for (Axis axis : plane.space().axes()) {
            if (axis.kind() == Axis.Kind.DATE != (file.column(axis.name()).type() == Column.Type.DATE)) {
                throw new InputException("The column " + axis.name() + " holds dates in one of " + path
                        + " and the readings, and numbers in the other. Write it the same way in both.");
            }
        }
        noiseColumn = columns.size() - 1;
        columns.addAll(CovariateColumn.numeric(data.covariates().columns(), List.of(file)));
        query = new Query(columns, plane.space().dimension(), null, List.of(), Integer.MAX_VALUE);
        isUnscored = ChosenRows.failing(file, query, hasValue ? Conditions.of(source) : List.of(), options);
    }

    /** Targets that lack the inputs or the covariates may find them as the readings did. */
    private DataFile placed(DataFile own) {
        Predicate<List<String>> has = names -> names.stream().allMatch(name -> own.find(name).isPresent());
        boolean isWhole = (data.plane().placing(own).isPresent() || has.test(data.space().names()))
                && has.test(data.covariates().columns());
        return JoinedFile.of(own, isWhole ? List.of() : data.frame().joined(), options);
    }

    /** That in which its rows are written. */
    public MapPlane plane() {
        return plane;
    }

    public Targets read() {
        Table table = Table.read(List.of(file), query, options, engine.workers()::checkCancelled);
        table.notes().forEach(engine.progress()::warn);
        if (table.size() == 0) {
            throw new InputException("There is no complete target in " + path + ".");
        }
        return targets(table, data.typicalNoise());
    }

    /** So many rows at a time, with what is to be said of them. An empty noise is taken for the {@code typical}. */
    public void readInPieces(int rows, double typical, BiConsumer<Targets, List<String>> sink) {
        Table.readInPieces(file, query, options, rows, table -> sink.accept(targets(table, typical), table.notes()));
    }

    private Targets targets(Table table, double typical) {
        TableReadings rows = new TableReadings(table, path.toString(), plane.space());
        Points points = rows.points();
        double[] values = hasValue ? rows.modelled(data.quantity()) : null;
        Points placed = Targets.whole(plane.moved(points, data.plane(), path.toString()), plane, data.plane());
        return new Targets(points, new Readings(data.covariates().at(data.space().unwrap(placed, data.domain()),
                name -> CovariateColumn.read(name, query, List.of(file), table, options, engine)),
                Vectors.of(points.size(), i -> values == null || isUnscored.test(table.lines()[i]) ? Double.NaN
                        : values[i]), noise.filter(stated -> hasValue || !stated.isSd() || !stated.isLog())
                        .map(stated -> Vectors.of(points.size(), i -> table.numbers()[noiseColumn][i] >= 0
                                ? stated.variance(table.numbers()[noiseColumn][i],
                                table.numbers()[points.dimension()][i])
                                : typical)).orElse(null)), plane);
    }
}
