package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.data.Account;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.Findings;
import org.fieldfuse.study.internal.data.Frame;
import org.fieldfuse.study.internal.data.LeftOut;
import org.fieldfuse.study.internal.data.Precedent;
import org.fieldfuse.study.internal.data.ReadingCheck;
import org.fieldfuse.study.internal.data.ReadingTable;
import org.fieldfuse.study.internal.data.SourceReader;
import org.fieldfuse.study.internal.data.UnusedColumns;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.internal.settings.Source;
import org.fieldfuse.study.internal.settings.ValueScale;

import scala.Tuple2;

/**
 * The stages that read and check, on a cluster. The driver checks a sample as it would all readings. If that is all of
 * them it is done, and otherwise the executors check every batch under what the sample has settled.
 */
final class ClusterReadings {

    static final int MOST_TASKS = 2000;

    private static final int ROWS = 1 << 17;

    private final Cluster cluster;
    private final Settings settings;
    private final Engine engine;
    private final PerProcess<Settings> sentSettings;
    private final PerProcess<SourceReader> readers;
    private final SourceReader reader;
    private Batches batches;
    private Dataset sample;
    private Dataset outline;
    private double typicalNoise;

    private record Read(long number, ReadingTable table, Notes notes) implements Serializable {
    }

    ClusterReadings(Cluster cluster, Settings settings, int sampleSize, Engine engine) {
        this.cluster = cluster;
        this.settings = settings;
        this.engine = engine;
        PerProcess<LocatedStudy> study = PerProcess.of(settings.asked());
        PerProcess<Engine> engines = cluster.engines();
        PerProcess<Settings> known = new PerProcess<>(Settings.class, () -> Settings.ofDraft(study.get()));
        sentSettings = known;
        readers = new PerProcess<>(SourceReader.class, () -> reader(known.get().source(), engines.get()));
        reader = reader(settings.source(), engine);
        Batches read = read();
        engine.progress().stage("Checking the readings");
        ReadingTable some = read.sample(sampleSize, settings.seed());
        if (read.size() <= sampleSize) {
            checkWhole(some);
        } else {
            engine.progress().note("sample: " + sampleSize);
            checkInBatches(read, some, sampleSize);
        }
    }

    /** With their values as they are modelled. */
    Batches batches() {
        return batches;
    }

    /** A fair sample, or all. Its findings have the doubts and the offsets of all. */
    Dataset sample() {
        return sample;
    }

    boolean isWhole() {
        return sample.readings().size() == batches.size();
    }

    /** Readings that give the extent and the slices of a grid which all would. */
    Dataset outline() {
        return outline;
    }

    double typicalNoise() {
        return typicalNoise;
    }

    /** The data with no readings, for executors. */
    PerProcess<Dataset> frames() {
        PerProcess<SourceReader> known = readers;
        List<Covariate> covariates = sample.covariates().all();
        Box domain = sample.domain();
        ValueScale scale = sample.scale();
        return new PerProcess<>(Dataset.class, () -> known.get().frame(Readings.none(domain.dimension()).points(),
                covariates).in(known.get().plane(), domain).on(scale).blank());
    }

    private static SourceReader reader(Source source, Engine engine) {
        return new SourceReader(source, List.of(source.files().open(0)), engine);
    }

    private Batches read() {
        Source source = settings.source();
        engine.progress().stage("Reading " + Numbers.count(source.files().paths().size(), "file"));
        List<DataFile> files = source.files().open();
        Crs named = new SourceReader(source, files, engine).plane().crs();
        if (named != null && reader.plane().crs() == null) {
            throw new InputException("Some files are in " + named + ", and " + files.get(0).path()
                    + " names no reference system. Name that of the files which do not with --crs.");
        }
        UnusedColumns.report(settings.study(), files.get(0), engine.progress());
        PerProcess<SourceReader> known = readers;
        PerProcess<Settings> asked = sentSettings;
        JavaRDD<Read> read = cluster.numbers(files.size(), MOST_TASKS).flatMap(file ->
                new ReaderIterator<Read>(sink -> {
            AtomicLong number = new AtomicLong((long) file << Integer.SIZE);
            known.get().read(file, ROWS, (table, notes) -> sink.accept(new Read(number.getAndIncrement(),
                    LeftOut.fromPart(table, asked.get().source().files().names(), asked.get().checks().named()),
                    Notes.of(notes))));
        })).persist(StorageLevel.DISK_ONLY());
        read.map(Read::notes).reduce(Notes::plus).report(engine.progress());
        Batches all = Batches.of(read.mapToPair(each -> new Tuple2<>(each.number(), each.table())));
        if (all.size() == 0) {
            throw new InputException("There is no complete reading in the data files inside the bounds.");
        }
        return all;
    }

    private void checkWhole(ReadingTable all) {
        sample = new DatasetLoader(settings, engine).check(reader, all);
        sample.findings().warnings().forEach(engine.progress()::warn);
        outline = sample;
        typicalNoise = sample.typicalNoise();
        ReadingTable table = sample.table();
        batches = Batches.of(cluster.spark().parallelizePairs(List.of(new Tuple2<>(0L, table)), 1));
    }

    private void checkInBatches(Batches read, ReadingTable some, int sampleSize) {
        Dataset tried;
        try (Engine silent = new Engine(engine.backend().name(), engine.workers().threads(), Progress.SILENT)) {
            tried = new DatasetLoader(settings, silent).check(reader, some);
        }
        List<String> paths = settings.source().files().names();
        Broadcast<Precedent> precedent = cluster.spark().broadcast(Precedent.of(some, paths, tried));
        PerProcess<Settings> asked = sentSettings;
        PerProcess<SourceReader> known = readers;
        PerProcess<Engine> engines = cluster.engines();
        JavaPairRDD<Long, BatchCheck.Checked> checked = read.tables().mapValues(table -> new BatchCheck(asked.get(),
                known.get(), precedent.value(), engines.get()).of(table)).persist(StorageLevel.DISK_ONLY());
        BatchCheck.Tally tally = checked.values().map(BatchCheck.Checked::tally)
                .reduce((a, b) -> a.plus(b, asked.get().source().space()));
        Frame frame = reader.frame(Outline.forDomain(tally.outline(), tried.space()), tried.covariates().all())
                .on(tried.scale());
        report(tally, read.size(), frame);
        sample = frame.blank();
        PerProcess<Dataset> frames = frames();
        batches = Batches.of(checked.mapValues(batch -> frames.get().frame().with(batch.table(), Findings.NONE)
                .table()));
        typicalNoise = tally.noise() / batches.size();
        Account account = new Account(Map.of(), tried.findings().account().assumed()).plus(tally.account());
        sample = frame.with(batches.sample(sampleSize, settings.seed()), new Findings(List.of(), tried.findings()
                .offsets(), tally.doubts(), 0, account, List.of(), Optional.empty()));
        Points places = tally.outline().plus(sample.readings().points());
        outline = ReadingCheck.withFarPlaces(frame.with(new ReadingTable(new Readings(places,
                new double[places.size()])),
                Findings.NONE));
    }

    private void report(BatchCheck.Tally tally, long read, Frame frame) {
        if (tally.described() < read) {
            engine.progress().warn("Left out " + Numbers.count(read - tally.described(), "reading")
                    + " with no value of "
                    + "a covariate, or with a category that the sample lacks.");
        }
        DatasetLoader.reportCut(frame, tally.described(), tally.inside(), engine.progress());
        tally.notes().report(engine.progress());
    }
}
