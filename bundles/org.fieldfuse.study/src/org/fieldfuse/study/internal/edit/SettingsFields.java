package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.model.Domain;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Surface;
import org.fieldfuse.model.internal.Conditions;
import org.fieldfuse.model.internal.CovariateSources;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.method.Method;

/** The forms of the settings page, by section. */
public final class SettingsFields {
    public static final String COVARIANCE = "Covariance";
    private static final String NONE = "none";
    private static final String NO_COLUMN = "(none)";
    private static final String NOT_SWEPT = "Numbers with spaces between. Empty: not swept";

    private SettingsFields() {
    }

    /** The {@code columns} are those of the data file; none if it cannot be read. */
    public static Map<String, List<Field>> of(LocatedStudy located, List<Column> columns) {
        Study study = located.study();
        Map<String, List<Field>> sections = new LinkedHashMap<>();
        sections.put("Data", data(located, columns));
        if (study.getData() instanceof FileData) {
            sections.put("Checks", CheckFields.of(study));
        }
        sections.put("Domain", domain(located));
        sections.put(COVARIANCE, CovarianceFields.of(located));
        sections.put("Map", MapFields.of(located));
        sections.put("Methods", methods(study));
        sections.put("Fusion", fusion(study.getExperiment()));
        sections.put("Sweeps", sweeps(study.getExperiment()));
        sections.put("Failures", List.of(
                Field.number("Failure rate", "The chance that an agent fails in a step", study.getExperiment()
                        .getFailureRate(), (s, rate) -> s.getExperiment().setFailureRate(rate)).required(),
                Field.whole("Replication", "How many agents hold each summary", study.getExperiment().getReplication(),
                        (s, copies) -> s.getExperiment().setReplication(copies)).required()));
        sections.put("Live team", LiveTeamFields.of(study));
        return sections;
    }

    private static List<Field> data(LocatedStudy located, List<Column> columns) {
        Study study = located.study();
        List<Field> fields = new ArrayList<>(List.of(Field.text("Name", "Of the study", study.getName(),
                Study::setName),
                Field.text("Description", "Shown in the report", study.getDescription(), Study::setDescription)));
        if (study.getData() instanceof SimulatedData simulated) {
            fields.add(Field.numbers("Simulated sites", "Along each input", simulated.getLattice(),
                    (s, lattice) -> ((SimulatedData) s.getData()).setLattice(lattice)).required());
        }
        if (study.getData() instanceof FileData data) {
            for (int i = 0; i < Math.max(1, data.getPaths().size()); i++) {
                int index = i;
                fields.add(file(located, i == 0 ? "Data file" : "Data file " + (i + 1), "The readings",
                        i < data.getPaths().size() ? data.getPaths().get(i) : null, (s, path) -> {
                            List<String> paths = files(s).getPaths();
                            paths.subList(index, Math.min(paths.size(), index + 1)).clear();
                            Optional.ofNullable(path).ifPresent(named -> paths.add(index, named));
                        }));
            }
            fields.add(file(located, "Joined table", "Sites, or a GPS's log, that give the places. Empty: " + NONE,
                    data.getJoinedPaths().stream().findFirst().orElse(null), (s, path) -> {
                        List<String> paths = files(s).getJoinedPaths();
                        paths.subList(0, Math.min(1, paths.size())).clear();
                        Optional.ofNullable(path).ifPresent(named -> paths.add(0, named));
                    }));
            fields.addAll(columns(study, data, columns));
            fields.add(file(located, "Test file", "Readings to score on. Empty: a share is held out",
                    data.getTestPath(), (s, path) -> files(s).setTestPath(path)));
            fields.add(Field.number("Share held out", "For scoring, if there is no test file", data.getHoldOut(),
                    (s, share) -> files(s).setHoldOut(share)).required());
        }
        return fields;
    }

    private static List<Field> columns(Study study, FileData data, List<Column> columns) {
        List<String> all = columns.stream().map(Column::name).toList();
        List<String> numeric = columns.stream().filter(column -> column.type() != Column.Type.TEXT).map(Column::name)
                .toList();
        return List.of(
                Field.text("Value column", "What is mapped", data.getValueColumn(),
                        (s, name) -> files(s).setValueColumn(name)).required().among(numeric),
                Field.optional("Agent column", "Who took each reading. Without one, each area has one agent", NO_COLUMN,
                all, data.getAgentColumn(),
                        (s, name) -> files(s).setAgentColumn(name)),
                Field.optional("Time column", "Orders an agent's readings. Without one, the rows do", NO_COLUMN,
                numeric, data.getTimeColumn(),
                        (s, name) -> files(s).setTimeColumn(name)),
                noise("Noise column", "Each reading's own variance", false, numeric, data),
                noise("Sd column", "Or its own standard deviation", true, numeric, data),
                Field.text("Rows kept", "Such as analyte=nitrate; speed>1. Empty: all", Conditions.of(data).stream()
                        .map(Condition::toString).collect(Collectors.joining("; ")),
                        (s, text) -> Conditions.set(files(s), Conditions.split(text))),
                Field.text("Ignored columns", "Those that have no bearing on the value", String.join(", ",
                        data.getIgnoredColumns()), (s, text) -> ECollections.setEList(files(s).getIgnoredColumns(),
                                CheckFields.split(text))),
                Field.text("Covariates", "Columns, or name=raster, with commas between",
                        data.getCovariates().stream().map(CovariateSources::text).collect(Collectors.joining(", ")),
                        (s, text) -> CovariateSources.set(files(s), CheckFields.split(text))),
                Field.text("Reference system", "Of the readings. Empty: from the file; or such as EPSG:28992",
                data.getCrs(), (s, text) -> {
                    Optional.ofNullable(text).ifPresent(Crs::parse);
                    files(s).setCrs(text);
                }),
                Field.text("Sheet", "Or the layer, or the file in a zip. Empty: automatic", data.getSheet(),
                (s, name) -> files(s).setSheet(name)),
                Field.text("Encoding", "Of text, such as windows-1252. Empty: automatic", data.getEncoding(),
                        (s, name) -> files(s).setEncoding(name)),
                Field.numbers("Missing values", "Numbers that stand for none, such as -9999", data.getMissing(),
                        (s, values) -> files(s).setMissing(values)),
                Field.optional("Decimal mark", "If the file is ambiguous", Field.AUTOMATIC, List.of("point", "comma"),
                        data.getDecimal(), (s, mark) -> files(s).setDecimal(mark)),
                Field.optional("Date order", "If the file is ambiguous", Field.AUTOMATIC, List.of("dmy", "mdy"),
                        data.getDateOrder(), (s, order) -> files(s).setDateOrder(order)));
    }

    private static Field noise(String label, String hint, boolean isSd, List<String> columns, FileData data) {
        return Field.optional(label, hint, NO_COLUMN, columns, data.isNoiseAsSd() == isSd ? data.getNoiseColumn()
                : null,
                (s, name) -> {
                    if (name != null || files(s).isNoiseAsSd() == isSd) {
                        files(s).setNoiseColumn(name);
                        files(s).setNoiseAsSd(isSd && name != null);
                    }
                });
    }

    private static List<Field> domain(LocatedStudy located) {
        List<Field> fields = new ArrayList<>();
        IntStream.range(0, located.study().getDomain().getInputs().size())
                .forEach(d -> fields.addAll(new ElementFields(located.study(), null).bounds(d)));
        fields.add(file(located, "Mask", "Polygons in GeoJSON, a GeoPackage or a shapefile. Empty: " + NONE,
                located.study().getDomain().getMaskPath(),
                (s, path) -> s.getDomain().setMaskPath(path)));
        Domain domain = located.study().getDomain();
        if (Studies.space(located.study()).isGeographic() || domain.getSurface() != Surface.ALL) {
            fields.add(Field.text("Surface", "The cells that maps keep", domain.getSurface(),
                    (s, name) -> s.getDomain().setSurface(Surface.get(name)))
                    .among(Surface.VALUES.stream().map(Surface::getLiteral).toList()));
        }
        fields.add(file(located, "Picture", "A floor plan or a GeoTIFF to lie under the maps. Empty: " + NONE,
                domain.getPicturePath(), (s, path) -> s.getDomain().setPicturePath(path)));
        fields.add(Field.numbers("Picture's extent", "Its left, bottom, right and top. Empty: from its file, or the "
                + "domain", domain.getPictureExtent(), (s, extent) -> s.getDomain().setPictureExtent(extent))
                .checked());
        return fields;
    }

    private static List<Field> methods(Study study) {
        List<Method> chosen = study.getExperiment().getMethods().isEmpty() ? Studies.methods(study)
                : Method.ALL.stream().filter(method -> study.getExperiment().getMethods().contains(method.id()))
                .toList();
        return Method.ALL.stream()
                .map(method -> Field.flag(method.name().explained(), method.name().description(),
                chosen.contains(method), (s, on) -> {
                    List<String> ids = s.getExperiment().getMethods();
                    ids.clear();
                    Method.ALL.stream().filter(other -> other == method ? on : chosen.contains(other)).map(Method::id)
                            .forEach(ids::add);
                    if (ids.isEmpty()) {
                        throw new InputException("A study needs one method at least.");
                    }
                })).toList();
    }

    private static List<Field> fusion(Experiment experiment) {
        return List.of(
                Field.number("Tolerance", "Coupling below which a transfer is skipped. Empty: automatic",
                        experiment.getTolerance(), (s, tolerance) -> s.getExperiment().setTolerance(tolerance)),
                onOff("Blend borders", "So that the map has no seams", experiment.getBlend(), Experiment::setBlend),
                onOff("Calibrate", "Corrects variances by cross-validation", experiment.getCalibrate(),
                        Experiment::setCalibrate),
                onOff("Pool agents", "For an exported map by a joint method: summarises an area's readings together",
                        experiment.getPool(), Experiment::setPool),
                Field.whole("Block limit", "The most readings that are summarised jointly", experiment.getBlockLimit(),
                        (s, limit) -> s.getExperiment().setBlockLimit(limit)).required(),
                Field.flag("Keep all blocks, not the latest only", "For the plus methods", experiment.isKeepAllBlocks(),
                        (s, on) -> s.getExperiment().setKeepAllBlocks(on)),
                Field.flag("Merge an area's summaries, then transfer", "Otherwise each agent's is transferred apart",
                        experiment.isMergeFirst(), (s, on) -> s.getExperiment().setMergeFirst(on)),
                Field.flag("Measure the loss of each transfer", "It is not counted in the methods' times",
                        experiment.isMeasureLoss(), (s, on) -> s.getExperiment().setMeasureLoss(on)));
    }

    private static List<Field> sweeps(Experiment experiment) {
        return List.of(
                Field.numbers("Observations", NOT_SWEPT, experiment.getObservations(), (s, v) -> s.getExperiment()
                        .setObservations(v)),
                Field.numbers("Agents", NOT_SWEPT, experiment.getAgents(), (s, v) -> s.getExperiment().setAgents(v)),
                Field.numbers("Length-scales", NOT_SWEPT, experiment.getLengthScales(), (s, v) -> s.getExperiment()
                        .setLengthScales(v)),
                Field.numbers("Support sizes", NOT_SWEPT, experiment.getSupportSizes(), (s, v) -> s.getExperiment()
                        .setSupportSizes(v)),
                Field.text("Movements", "Such as random-walk informative. Empty: not swept", String.join(" ",
                experiment.getMovements()),
                        (s, text) -> ECollections.setEList(s.getExperiment().getMovements(), text == null ? List.of()
                        : List.of(text.split("[\\s,]+")))),
                Field.whole("Repeats", "Each has its own field and routes", experiment.getRepeats(),
                        (s, repeats) -> s.getExperiment().setRepeats(repeats)).required(),
                Field.whole("Seed", "The same seed gives the same results", experiment.getSeed(),
                        (s, seed) -> s.getExperiment().setSeed(seed)).required());
    }

    private static Field onOff(String label, String hint, Boolean value, BiConsumer<Experiment, Boolean> setter) {
        return Field.optional(label, hint, Field.AUTOMATIC, List.of("on", "off"),
                Optional.ofNullable(value).map(isOn -> isOn ? "on" : "off").orElse(null), (s, text) ->
                setter.accept(s.getExperiment(), text == null ? null : text.equals("on")));
    }

    /** A path that is typed or picked in full is stored relative to the study. */
    static Field file(LocatedStudy located, String label, String hint, String path, BiConsumer<Study,
            String> setter) {
        return Field.text(label, hint, path, (s, text) -> setter.accept(s, text == null ? null
                : located.relative(located.resolve(text)))).as(Field.Kind.FILE, List.of());
    }

    static FileData files(Study study) {
        return (FileData) study.getData();
    }
}
