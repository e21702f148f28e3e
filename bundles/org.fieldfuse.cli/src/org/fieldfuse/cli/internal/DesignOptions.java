package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.Domain;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Objective;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Surface;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.data.GuessedInputs;
import org.fieldfuse.study.internal.data.SupportFile;
import org.fieldfuse.study.internal.edit.AreaEdits;
import org.fieldfuse.study.internal.live.TeamStudy;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that fix a part of the design. What they leave out is chosen or learned. */
final class DesignOptions {
    @Option(names = "--surface", paramLabel = "NAME", order = 25,
            description = "land or sea: a grid over longitude and latitude keeps those cells only.")
    private Surface surface;

    @Option(names = "--picture", paramLabel = "FILE", order = 26,
            description = "A floor plan or a GeoTIFF to lie under a .png or .svg map.")
    private Path picture;

    @Option(names = "--picture-extent", paramLabel = "L,B,R,T", order = 27,
            description = "Its left, bottom, right and top. Default: from its file, or else the domain.")
    private String pictureExtent;

    @Option(names = "--method", split = ",", paramLabel = "NAME", order = 30, completionCandidates = Methods.class,
            description = "${COMPLETION-CANDIDATES}. The first is the default.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--covariance", paramLabel = "EXPRESSION", order = 31,
            description =
                    "Such as matern(scale=shared), squared-exponential(variance=1,scale=3:3) or matern32+matern12.")
    private String covariance;

    @Option(names = "--noise", paramLabel = "VARIANCE", order = 32, description = "The noise variance.")
    private String noise;

    @Option(names = "--mean", paramLabel = "MEAN", order = 33,
            description = "A number, constant or linear; with covariates, such as constant+sqrt(dist).")
    private String mean;

    @Option(names = "--objective", paramLabel = "NAME", order = 34,
            description = "What learning maximises: sets (the default), or the paper's pitc.")
    private Objective objective;

    @Option(names = "--areas", paramLabel = "NxM", order = 35,
            description = "A grid such as 3x1, or a number of areas with equal shares of the readings.")
    private String areas;

    @Option(names = "--support", paramLabel = "SIZE", order = 36,
            description = "Support points for each area: 64, 8x8, or a CSV file with the inputs and 'area'.")
    private String support;

    @Option(names = "--placement", paramLabel = "NAME", order = 37,
            description = "uniform, border, greedy, k-means, or that of a plug-in.")
    private String placement;

    @Option(names = "--margin", paramLabel = "SHARE", order = 38,
            description = "How far support points reach beyond their area. Default: 0.1.")
    private Double margin;

    @Option(names = "--tolerance", paramLabel = "COUPLING", order = 39,
            description = "The correlation between areas below which a transfer is skipped; 0 skips none.")
    private Double tolerance;

    @Option(names = "--blend", negatable = true, order = 40, description = "Blend areas across their borders.")
    private Boolean blend;

    @Option(names = "--calibrate", negatable = true, order = 41, description = "Correct variances by cross-validation.")
    private Boolean calibrate;

    @Option(names = "--block-limit", paramLabel = "N", order = 42, description = "The most readings in a block.")
    private Integer blockLimit;

    @Option(names = "--latest-block", order = 43,
            description = "Agents keep their latest block only, as in the paper, and not all.")
    private boolean latestBlock;

    @Option(names = "--per-agent", order = 44, description = "Transfer each agent's summary apart, as in the paper.")
    private boolean perAgent;

    @Option(names = "--pool", negatable = true, order = 44,
            description = "For a joint method's map, summarise all agents' readings in an area together.")
    private Boolean pool;

    @Option(names = "--seed", paramLabel = "N", order = 45, description = "Of all random choices. Default: 1.")
    private Long seed;
    @Mixin
    private CheckOptions check;

    /** The names of the methods, for the help. */
    static final class Methods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Method.ALL.stream().map(Method::id).iterator();
        }
    }

    /** The file of support points, if one is named. */
    List<Path> inputs() {
        return support == null || support.matches("[-\\d.x×\\s]+") ? List.of() : List.of(Path.of(support));
    }

    /** Writes the options that are given into a study, in place of what it has, and validates it. */
    void applyTo(LocatedStudy located, Consumer<String> warn) {
        applyToAnyStudy(located, warn);
        StudyRules.require(located.study());
    }

    /** The same for a live team, whose method must be one of two. */
    void applyToTeam(LocatedStudy located, Consumer<String> warn) {
        applyToAnyStudy(located, warn);
        methods.forEach(id -> TeamStudy.choose(id, located.study()));
    }

    /** The same without validating, for a study that may have no data. */
    void applyToAnyStudy(LocatedStudy located, Consumer<String> warn) {
        Study study = located.study();
        check.applyTo(study);
        inputs().forEach(file -> GuessedInputs.fitToFile(located, file, warn));
        Domain domain = study.getDomain();
        Optional.ofNullable(surface).ifPresent(domain::setSurface);
        Optional.ofNullable(picture).ifPresent(FileErrors::requireReadable);
        Optional.ofNullable(picture).map(located::relative).ifPresent(domain::setPicturePath);
        Optional.ofNullable(pictureExtent).map(Tuple::valueOf).ifPresent(domain::setPictureExtent);
        CovarianceSettings prior = study.getCovariance();
        Optional.ofNullable(covariance).ifPresent(prior::setExpression);
        Optional.ofNullable(noise).map(text -> Numbers.parse(text, "--noise")).ifPresent(prior::setNoise);
        Optional.ofNullable(mean).ifPresent(prior::setMean);
        Optional.ofNullable(objective).ifPresent(prior::setObjective);
        if (areas != null) {
            AreaEdits.layOut(study, areas(Tuple.valueOf(areas), study.getDomain().getInputs().size()));
        }
        if (support != null) {
            study.getSupport().getSets().clear();
            inputs().stream().findFirst().ifPresentOrElse(file -> SupportFile.read(file, study),
                    () -> study.getSupport().setSize(Tuple.valueOf(support)));
        }
        Optional.ofNullable(placement).ifPresent(study.getSupport()::setPlacement);
        Optional.ofNullable(margin).ifPresent(study.getSupport()::setMargin);
        applyTo(study.getExperiment());
        GuessedInputs.fitToDesign(located, warn);
    }

    /** The same, for a command that uses one method. */
    LocatedStudy applyToOneMethod(LocatedStudy located, Consumer<String> warn) {
        if (methods.size() > 1) {
            throw new InputException("Give one --method here. To compare several, use 'new' and 'run'.");
        }
        applyTo(located, warn);
        return located;
    }

    private void applyTo(Experiment experiment) {
        if (!methods.isEmpty()) {
            experiment.getMethods().clear();
            experiment.getMethods().addAll(methods);
        }
        Optional.ofNullable(tolerance).ifPresent(experiment::setTolerance);
        Optional.ofNullable(blend).ifPresent(experiment::setBlend);
        Optional.ofNullable(calibrate).ifPresent(experiment::setCalibrate);
        Optional.ofNullable(pool).ifPresent(experiment::setPool);
        Optional.ofNullable(blockLimit).ifPresent(experiment::setBlockLimit);
        experiment.setKeepAllBlocks(experiment.isKeepAllBlocks() && !latestBlock);
        experiment.setMergeFirst(experiment.isMergeFirst() && !perAgent);
        Optional.ofNullable(seed).ifPresent(experiment::setSeed);
    }

    private static AreaLayout areas(Tuple counts, int dimension) {
        return counts.size() == 1 && dimension > 1 && counts.isCounts() ? Studies.balanced(counts.ints()[0])
                : Studies.grid(counts);
    }
}
