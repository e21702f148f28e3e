package org.fieldfuse.study.internal.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.internal.read.ArrayFile;
import org.fieldfuse.io.internal.read.ChosenRows;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.JoinedFile;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Conditions;
import org.fieldfuse.model.internal.StatedNoise;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Space;

/** Where readings are written, which columns are what, and the ground that they are wanted on. */
public record Source(Files files, Roles roles, Ground ground) {

    /**
     * The files of a series.
     *
     * @param names as the study has them
     * @param arrays by name, the columns that stand in for them; empty if they are read
     * @param joined tables that lend each of them further columns
     */
    public record Files(List<String> names, List<Path> paths, Map<String, double[]> arrays, ReadOptions options,
            List<Path> joined, List<Condition> conditions) {

        public DataFile open(int file) {
            return ChosenRows.of(whole(file), conditions, options);
        }

        /** With every row, whatever the conditions. */
        public DataFile whole(int file) {
            return JoinedFile.of(arrays.isEmpty() ? OfferedFile.open(paths.get(file), options)
                    : new ArrayFile(Path.of("arrays"), arrays), joined, options);
        }

        public Files with(ReadOptions others) {
            return new Files(names, paths, arrays, others, joined, conditions);
        }

        public List<DataFile> open() {
            return IntStream.range(0, paths.size()).mapToObj(this::open).toList();
        }
    }

    /** The columns beside the inputs. */
    public record Roles(String value, Optional<String> agent, Optional<String> time, Optional<StatedNoise> noise,
            List<CovariateSettings> covariates) {
    }

    /**
     * The inputs, and what cuts them.
     *
     * @param bounds by input; an open end is infinite
     * @param areas those that the study lists. Readings outside them are left out, unless there are none
     */
    public record Ground(Space space, List<Query.Range> bounds, Optional<String> crs, Optional<Path> mask,
            List<Box> areas) {
    }

    public static Source of(LocatedStudy located) {
        Study study = located.study();
        FileData data = Studies.files(study);
        List<Query.Range> bounds = study.getDomain().getInputs().stream().map(input -> new Query.Range(
                Objects.requireNonNullElse(input.getLower(), Double.NEGATIVE_INFINITY),
                Objects.requireNonNullElse(input.getUpper(), Double.POSITIVE_INFINITY),
                input.getKind() == InputKind.LONGITUDE)).toList();
        return new Source(files(located), new Roles(data.getValueColumn(), Optional.ofNullable(data.getAgentColumn()),
                Optional.ofNullable(data.getTimeColumn()), StatedNoise.of(data),
                data.getCovariates().stream().map(covariate -> CovariateSettings.of(covariate, located)).toList()),
                new Ground(Studies.space(study), bounds, Optional.ofNullable(data.getCrs()), Optional.ofNullable(
                        study.getDomain().getMaskPath()).map(located::resolve), Studies.listedAreas(study)));
    }

    /** Those of a study, which need have nothing else yet. */
    public static Files files(LocatedStudy located) {
        FileData data = Studies.files(located.study());
        return new Files(List.copyOf(data.getPaths()), data.getPaths().stream().map(located::resolve).toList(),
                located.arrays(), Studies.readOptions(data), data.getJoinedPaths().stream().map(located::resolve)
                .toList(),
                Conditions.of(data));
    }

    public Space space() {
        return ground.space();
    }

    public ReadOptions options() {
        return files.options();
    }

    /** With readings wanted in any area. */
    public Source inAnyArea() {
        return new Source(files, roles, new Ground(space(), ground.bounds(), ground.crs(), ground.mask(), List.of()));
    }
}
