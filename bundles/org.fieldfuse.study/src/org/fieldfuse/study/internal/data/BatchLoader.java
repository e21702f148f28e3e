package org.fieldfuse.study.internal.data;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.solver.internal.screening.Doubt;

/** Reads a study's files in batches, for more readings than one process can hold. It knows no agents or covariates. */
public final class BatchLoader {
    private final LocatedStudy located;
    private final Study study;
    private final FileData source;
    private final Engine engine;
    private final DatasetLoader loader;

    /** A batch without its faults, what is to be said of it, and the mean noise that weights have added. */
    public record Checked(Batch batch, List<String> notes, List<Doubt> doubts, double addedNoise) {
    }

    public BatchLoader(LocatedStudy located, Engine engine) {
        this.located = located;
        this.engine = engine;
        study = located.study();
        source = (FileData) study.getData();
        loader = new DatasetLoader(located, engine);
    }

    public int files() {
        return source.getPaths().size();
    }

    /** Fails if the files would lie in another plane together than each does beside the first. */
    public void requireOnePlane() {
        List<DataFile> all = DatasetLoader.open(located);
        Crs named = Series.of(study, all).plane().crs();
        if (named != null && Series.of(study, all.subList(0, 1)).plane().crs() == null) {
            throw new InputException("Some files are in " + named + ", and " + all.get(0).path()
                    + " names no reference system. Name that of the files which do not with --crs.");
        }
        UnusedColumns.report(study, all.get(0), engine.progress());
    }

    /** Passes on one file, so many rows at a time, each batch checked by itself, with its longitudes as written. */
    public void read(int file, int rows, Consumer<Checked> sink) {
        List<DataFile> seen = Series.of(study, IntStream.of(0, file).distinct().mapToObj(this::open).toList()).files();
        DataFile own = seen.get(seen.size() - 1);
        Quantity quantity = loader.quantity(seen.get(0));
        Table.readInPieces(own, loader.query(source), Studies.readOptions(source), rows, table -> {
            Batch all = Batch.of(new TableReadings(table, own.path().toString(), Studies.space(study))
                    .readings(source.getNoiseColumn() != null), file, table.lines());
            Batch wanted = all.select(Folds.rest(origins(all, own).named(source.getLeftOutLines(), source.getPaths())
                    .stream().toArray(), all.size()));
            if (wanted.size() == 0) {
                sink.accept(new Checked(wanted, table.notes(), List.of(), 0));
                return;
            }
            Dataset data = check(wanted, own, quantity);
            sink.accept(new Checked(Batch.of(data.readings(), file, data.origins().line()), Stream.concat(table.notes()
                    .stream(), data.findings().warnings().stream()).toList(), data.findings().doubts(),
                    data.findings().addedNoise()));
        });
    }

    private Dataset check(Batch batch, DataFile file, Quantity quantity) {
        Space space = Studies.space(study);
        return new ReadingCheck(study, new Dataset(space, loader.domain(batch.readings().points(), null), quantity,
                batch.readings(), null, Readings.none(space.dimension()), Covariates.NONE, null, null, file,
                origins(batch, file), Findings.NONE).on(ValueScale.PLAIN), engine).run(false);
    }

    private Origins origins(Batch batch, DataFile file) {
        return new Origins(LineRange.labels(source.getPaths()), file.isGrid(), batch.files(), batch.lines());
    }

    /** With no readings, in the domain of some points that reach as far as all do. */
    public Dataset frame(Points outline) {
        DataFile first = open(0);
        Series series = Series.of(study, List.of(first));
        Mask mask = loader.mask(series.plane());
        Readings none = Readings.none(outline.dimension());
        return new Dataset(Studies.space(study), loader.domain(outline, mask), loader.quantity(series.files().get(0)),
                none, null, none, Covariates.NONE, mask, series.plane().crs(), first, null, Findings.NONE);
    }

    /** Those of a batch that are inside the mask and the areas, with their longitudes turned into the domain. */
    public Batch inside(Batch batch, Dataset frame) {
        Readings raw = batch.readings();
        Batch turned = new Batch(new Readings(frame.space().unwrap(raw.points(), frame.domain()), raw.values(),
                raw.noise()), batch.origins());
        int[] rows = DatasetLoader.wanted(study, frame, turned.readings().points());
        return rows.length == batch.size() ? turned : turned.select(rows);
    }

    /** A frame with some of its readings. */
    public Dataset filled(Dataset frame, Batch batch) {
        return new Dataset(frame.space(), frame.domain(), frame.quantity(), batch.readings(), null, frame.test(),
                Covariates.NONE, frame.mask(), frame.crs(), frame.first(), origins(batch, frame.first()),
                Findings.NONE);
    }

    /** Fails if some readings cannot all be exact, as the study says they are. */
    public Dataset consistent(Dataset some) {
        if (Objects.equals(study.getCovariance().getNoise(), 0.0)) {
            ExactRepeats.require(some);
        }
        return some;
    }

    private DataFile open(int file) {
        return OfferedFile.open(located.resolve(source.getPaths().get(file)), Studies.readOptions(source));
    }
}
