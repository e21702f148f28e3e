package org.fieldfuse.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.DataFolder;
import org.fieldfuse.model.AngleUnit;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.Conditions;
import org.fieldfuse.model.internal.CovariateSources;
import org.fieldfuse.model.internal.LineRange;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.study.internal.data.ColumnRoles;
import org.fieldfuse.study.internal.settings.Source;

/**
 * Makes a study of some readings, with its design left to be chosen. Columns that are not named are told from their
 * names where that is safe. To fix a part of the design, set it in the {@link LocatedStudy#study} that is built.
 */
public final class StudyBuilder {
    private final Study study = Studies.create();
    private final FileData data = Studies.FACTORY.createFileData();
    private final Map<String, double[]> arrays = new LinkedHashMap<>();
    private final boolean isInMemory;
    private List<String> inputs = List.of();
    private Boolean geographic;
    private boolean guessesAngles = true;
    private boolean guessesAgent = true;
    private final List<Path> given;

    private StudyBuilder(List<Path> files, boolean isInMemory) {
        if (files.isEmpty()) {
            throw new InputException("A study needs one data file at least.");
        }
        this.isInMemory = isInMemory;
        given = files;
        files.stream().flatMap(file -> (isInMemory ? List.of(file) : DataFolder.files(file)).stream())
                .forEach(file -> data.getPaths().add(file.toString()));
        study.setData(data);
        study.setName(String.valueOf(files.get(0).getFileName()).replaceFirst("(?<=.)\\..*", ""));
        study.getExperiment().setKeepAllBlocks(true);
    }

    /** For readings in one file, or in several that form a series. A folder stands for the files in it. */
    public static StudyBuilder fromFiles(Path... files) {
        return new StudyBuilder(List.of(files), false);
    }

    /** For readings in memory. Add them with {@link #column}. */
    public static StudyBuilder fromArrays() {
        return new StudyBuilder(List.of(Path.of("arrays")), true);
    }

    /** Adds a column of readings in memory, with NaN for a missing value. */
    public StudyBuilder column(String name, double[] values) {
        if (!isInMemory || arrays.putIfAbsent(name, values) != null) {
            throw new InputException(isInMemory ? "The column '" + name + "' is given twice."
                    : "A study reads files or arrays, not both. Start with fromArrays().");
        }
        return this;
    }

    /** Names the columns that place a reading. */
    public StudyBuilder inputs(String... columns) {
        inputs = List.of(columns);
        return this;
    }

    /** Names the column to map. */
    public StudyBuilder value(String column) {
        data.setValueColumn(column);
        return this;
    }

    /**
     * Names the column that says who took each reading. By default it is one that is called robot, sensor or the like.
     * With "none", or with no such column, each area has one agent.
     */
    public StudyBuilder agent(String column) {
        guessesAgent = column == null;
        data.setAgentColumn(ColumnRoles.NO_AGENT.equals(column) ? null : column);
        return this;
    }

    /** Names the column that orders each agent's readings. Without it the rows do. */
    public StudyBuilder time(String column) {
        data.setTimeColumn(column);
        return this;
    }

    /** Names a column with each reading's own noise variance. */
    public StudyBuilder noiseColumn(String column) {
        Optional.ofNullable(column).ifPresent(ColumnRoles::requireVariances);
        data.setNoiseColumn(column);
        data.setNoiseAsSd(false);
        return this;
    }

    /** Names a column with each reading's own standard deviation, in place of a variance. */
    public StudyBuilder sdColumn(String column) {
        data.setNoiseColumn(column);
        data.setNoiseAsSd(column != null);
        return this;
    }

    /** Keeps the rows that meet every condition, such as "analyte=nitrate", "flag=1,2" or "speed>1". */
    public StudyBuilder where(String... conditions) {
        Conditions.set(data, List.of(conditions));
        return this;
    }

    /** Takes further columns from a table: by a column of names that both have, or else between its times. */
    public StudyBuilder join(Path table) {
        data.getJoinedPaths().add(table.toString());
        return this;
    }

    /** Names columns that have no bearing on the value, though they seem to split the readings into groups. */
    public StudyBuilder ignore(String... columns) {
        ECollections.setEList(data.getIgnoredColumns(), List.of(columns));
        return this;
    }

    /**
     * Names what else is known at readings and targets, and helps to predict the value. Each is a column of both, or
     * {@code name=file} for a raster that is sampled at both. A name can end in {@code :category} or {@code :number},
     * to say which its values are.
     */
    public StudyBuilder covariates(String... sources) {
        CovariateSources.set(data, List.of(sources));
        return this;
    }

    /** Says whether the inputs are longitude and latitude, whatever their names and ranges suggest. */
    public StudyBuilder geographic(boolean areDegrees) {
        geographic = areDegrees;
        return this;
    }

    /**
     * Names the reference system of readings whose file does not: an EPSG code such as "EPSG:28992", a PROJ string, or
     * WKT.
     */
    public StudyBuilder crs(String system) {
        data.setCrs(system);
        return this;
    }

    /** Says whether to model the logarithm, which is otherwise chosen. Results are in the original units. */
    public StudyBuilder logarithm(boolean isModelled) {
        study.getCovariance().setTransform(isModelled ? ValueTransform.LOG : ValueTransform.NONE);
        return this;
    }

    /** Says whether the values are compass directions, whatever their column's name suggests. */
    public StudyBuilder angles(boolean areDirections) {
        boolean staysLog = study.getCovariance().getTransform() == ValueTransform.LOG && !areDirections;
        return staysLog ? this : transform(areDirections ? ValueTransform.ANGLE : ValueTransform.NONE);
    }

    /** Says what is modelled: the value, its logarithm, an angle, or the vector of a direction. */
    public StudyBuilder transform(ValueTransform transform) {
        guessesAngles = false;
        study.getCovariance().setTransform(transform);
        return this;
    }

    /** Says that the values are directions in this unit, which is otherwise told from their range. */
    public StudyBuilder angleUnit(AngleUnit unit) {
        study.getCovariance().setAngleUnit(unit);
        return study.getCovariance().isSetTransform() ? this : angles(true);
    }

    /** Says what the value cannot pass. An open end is infinite; with two, none is chosen. */
    public StudyBuilder limits(double lower, double upper) {
        if (!(lower < upper)) {
            throw new InputException("The limits must rise, but go from " + lower + " to " + upper + ".");
        }
        new ValueLimits(lower, upper).writeInto(study.getChecks());
        return this;
    }

    /**
     * Says whether to leave out all readings that look wrong, or to use all as they are. By default each fault gets
     * the treatment that it needs.
     */
    public StudyBuilder dropOutliers(boolean areDropped) {
        return outliers(areDropped ? Outliers.DROP : Outliers.KEEP);
    }

    /** Says the same by the name of the rule. */
    public StudyBuilder outliers(Outliers rule) {
        study.getChecks().setOutliers(rule);
        return this;
    }

    /** Leaves out some lines, each given as "2", "17-20", or "b.csv:5" where there are several files. */
    public StudyBuilder leaveOut(String... lines) {
        ECollections.setEList(study.getChecks().getLeftOut(), LineRange.rows(List.of(lines)));
        return this;
    }

    /** Leaves out all that some agents read. */
    public StudyBuilder leaveOutAgents(String... names) {
        ECollections.setEList(study.getChecks().getLeftOutAgents(), List.of(names));
        return this;
    }

    /** Says how much too high agents read: "auto", "none", or entries such as "A=1.5". By default it is estimated. */
    public StudyBuilder offsets(String... entries) {
        Offsets.set(study.getChecks(), List.of(entries));
        return this;
    }

    /** Cuts the domain to the polygons of a GeoJSON file, a GeoPackage or a shapefile. */
    public StudyBuilder mask(Path file) {
        study.getDomain().setMaskPath(Objects.toString(file, null));
        return this;
    }

    /** Names numbers that stand for a missing value. */
    public StudyBuilder missing(double... marks) {
        data.setMissing(marks.length == 0 ? null : Tuple.of(marks));
        return this;
    }

    /** Settles the decimal mark of an ambiguous file: "point" or "comma". */
    public StudyBuilder decimal(String mark) {
        data.setDecimal(mark);
        return this;
    }

    /** Settles the order of ambiguous dates: "dmy" or "mdy". */
    public StudyBuilder dateOrder(String order) {
        data.setDateOrder(order);
        return this;
    }

    /** Names the encoding of text, such as "windows-1252". */
    public StudyBuilder encoding(String name) {
        data.setEncoding(name);
        return this;
    }

    /** Names the sheet of a workbook, the layer of a GeoPackage, or the file in a zip archive. */
    public StudyBuilder sheet(String name) {
        data.setSheet(name);
        return this;
    }

    /**
     * Looks at the columns, and makes the study. A run of it holds out a tenth of the readings.
     *
     * @throws IllegalArgumentException if a file cannot be read, or a column is missing or cannot be told
     */
    public LocatedStudy build() {
        return build(new JobListener() { });
    }

    /** The same, with a listener for what is passed over in a folder. */
    public LocatedStudy build(JobListener listener) {
        given.stream().filter(path -> !isInMemory).map(DataFolder::passedOver).flatMap(Optional::stream)
                .forEach(listener::warn);
        LocatedStudy ofFiles = new LocatedStudy(study, Path.of("")).copy();
        LocatedStudy located = isInMemory ? ofFiles.withArrays(arrays) : ofFiles;
        Boolean areDegrees = geographic != null || data.getCrs() == null ? geographic
                : Boolean.valueOf(Crs.parse(data.getCrs()).isGeographic());
        ReadOptions options = Studies.readOptions(data).withGeographic(areDegrees);
        List<DataFile> files = Source.files(located).with(options).open();
        data.getIgnoredColumns().forEach(files.get(0)::column);
        ColumnRoles named = ColumnRoles.of(data, inputs, Boolean.TRUE.equals(areDegrees) ? areDegrees : geographic);
        ColumnRoles roles = named.guess(files, options);
        roles = guessesAgent ? roles.withPlainAgent(files, options) : roles;
        if (roles.time() != null && roles.agent() == null) {
            throw new InputException(Remedy.TIME + " orders the readings of agents, so it needs " + Remedy.AGENT
                    + ". If the field changes "
                    + "with time, list the column in " + Remedy.INPUTS + ".");
        }
        roles.applyTo(located.study(), files.get(0), options);
        List<String> found = roles.inputs();
        named.vertical(roles, files.get(0)).ifPresent(name -> located.study().getDomain().getInputs()
                .get(found.indexOf(name)).setGuessed(true));
        if (!guessesAngles) {
            located.study().getCovariance().setTransform(study.getCovariance().getTransform());
        }
        return located;
    }

    /** Uses these lines as they are, whatever the check finds. They are written as for {@link #leaveOut}. */
    public StudyBuilder keepLines(String... lines) {
        ECollections.setEList(study.getChecks().getKept(), LineRange.rows(List.of(lines)));
        return this;
    }
}
