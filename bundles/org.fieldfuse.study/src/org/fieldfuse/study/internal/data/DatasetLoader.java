package org.fieldfuse.study.internal.data;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.settings.CheckSettings;
import org.fieldfuse.study.internal.settings.CovariateSettings;
import org.fieldfuse.study.internal.settings.KnownRows;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.internal.settings.Source;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Takes a study's data through reading and checking, or draws them. All that it leaves out is reported. */
public final class DatasetLoader {

    private final Settings settings;
    private final Source source;
    private final Engine engine;

    public DatasetLoader(Settings settings, Engine engine) {
        this.settings = settings;
        this.engine = engine;
        source = settings.source();
    }

    /** The readings inside the bounds, the mask and the areas, with their values as they are modelled. */
    public Dataset load() {
        if (settings.study().getData() instanceof SimulatedData) {
            return cut(simulate());
        }
        engine.progress().stage("Reading " + String.join(", ", source.files().names()));
        List<DataFile> files = source.files().open();
        SourceReader reader = new SourceReader(source, files, engine);
        ReadingTable table = reader.read(settings.checks().dropsAll());
        engine.progress().stage("Checking the readings");
        UnusedColumns.report(settings.study(), files.get(0), engine.progress());
        CheckSettings.Named named = settings.checks().named();
        table.column(AgentLog.class).ifPresent(log -> requireAgents(log.names()));
        Dataset checked = check(reader, LeftOut.from(table, source.files().names(), named, engine.progress()));
        checked.findings().warnings().forEach(engine.progress()::warn);
        checked.findings().account().line().ifPresent(engine.progress()::account);
        UnaryOperator<List<KnownRows>> known = entries -> NamedRows.withContents(table.column(Origins.class)
                .orElseThrow(), source.files().names(), entries);
        return checked.with(checked.findings().naming(new CheckSettings.Named(known.apply(named.leftOut()),
                known.apply(named.kept()), named.leftOutAgents())));
    }

    /** Checks readings that are all of the study's, or a fair sample of them. What is left out widens no domain. */
    public Dataset check(SourceReader reader, ReadingTable table) {
        Dataset wanted = cut(reader.dataset(table));
        source.ground().crs().ifPresent(given -> wanted.plane().requireNear(wanted.extent(), Remedy.CRS));
        Dataset checked = new ReadingCheck(settings.checks(), source.files().names(), wanted, engine).run();
        new MixedGroups(settings, reader.files(), checked, engine).require();
        if (settings.checks().isExact()) {
            ExactRepeats.require(checked);
        }
        return checked.readings().size() == wanted.readings().size() ? checked
                : checked.within(reader.domain(checked.readings().points()));
    }

    /** With no readings, for a study whose bounds are given. */
    public Dataset blank() {
        return new SourceReader(source, List.of(), engine).frame(Readings.none(source.space().dimension()).points(),
                source.roles().covariates().stream().map(CovariateSettings::stored).toList())
                .on(ValueScale.given(settings.study())).blank();
    }

    /** Warns if only some of so many readings lie in a frame's mask and areas, and fails if none does. */
    public static void reportCut(Frame frame, long size, long kept, Progress progress) {
        if (kept == 0) {
            boolean isUnnamed = frame.plane().system() == null;
            throw new InputException("No reading lies inside the mask and the areas. " + frame.mask().flatMap(Mask::crs)
                    .filter(crs -> isUnnamed)
                    .map(crs -> "The mask is in " + crs + ", so name the system of the readings with " + Remedy.CRS
                    + ".")
                    .orElse("Check their coordinates" + (isUnnamed
                            ? ", and name the system of the readings with " + Remedy.CRS
                            + " if the mask is in another." : ".")));
        }
        if (kept < size) {
            progress.warn("Left out " + Numbers.count(size - kept, "reading") + " outside the "
                    + (frame.mask().isEmpty() ? "areas." : "mask or the areas."));
        }
    }

    private void requireAgents(List<String> names) {
        Stream.concat(settings.checks().offsets().given().keySet().stream(), settings.checks().named().leftOutAgents()
                .stream()).filter(name -> !names.contains(name)).findFirst().ifPresent(name -> {
                    throw new InputException("There is no agent '" + name + "'. The readings have "
                            + Names.list(names.stream()) + ".");
                });
        names.stream().collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT), TreeMap::new,
                Collectors.toList())).values().stream().filter(alike -> alike.size() > 1).limit(1)
                .forEach(alike -> engine.progress().warn("The agents " + Names.list(alike.stream()) + " differ in case "
                        + "alone, and count as several. If they are one, spell its name one way."));
    }

    private Dataset simulate() {
        Frame blank = blank().frame();
        CovarianceModel model = new CovarianceModel(CovarianceSpec.parse(settings.prior().given().covariance()
                .orElseThrow()), Extensions.families(), source.space().layout());
        return new Dataset(new Frame(blank.plane(), blank.domain(), new Quantity("simulated field", "",
                ValueScale.PLAIN), Covariates.NONE, blank.mask(), Optional.empty(), List.of()),
                new ReadingTable(new SimulatedField(settings.study(), engine, model.kernel()).draw(0)), Findings.NONE);
    }

    private Dataset cut(Dataset data) {
        int[] kept = data.frame().covered(source.ground().areas(), data.readings().points());
        reportCut(data.frame(), data.readings().size(), kept.length, engine.progress());
        return kept.length == data.readings().size() ? data : data.select(kept);
    }
}
