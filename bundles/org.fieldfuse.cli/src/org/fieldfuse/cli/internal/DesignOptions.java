package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyValidator;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.AreaLayout;
import org.fieldfuse.model.internal.study.Experiment;
import org.fieldfuse.model.internal.study.Objective;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.solver.internal.method.Exact;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.SupportFile;
import org.fieldfuse.study.internal.design.AutomaticLayout;
import picocli.CommandLine.Option;

/** The options that fix a part of the design. What they leave out is chosen or learned. */
final class DesignOptions {
    @Option(names = "--method", split = ",", paramLabel = "NAME", order = 30, completionCandidates = Methods.class,
            description = "${COMPLETION-CANDIDATES}. The first is the default.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--covariance", paramLabel = "EXPRESSION", order = 31,
            description = "Such as matern32, squared-exponential(variance=1,scale=3:3) or matern32+matern12.")
    private String covariance;

    @Option(names = "--noise", paramLabel = "VARIANCE", order = 32, description = "The noise variance.")
    private String noise;

    @Option(names = "--mean", paramLabel = "MEAN", order = 33, description = "A number, constant or linear.")
    private String mean;

    @Option(names = "--objective", paramLabel = "NAME", order = 34,
            description = "What learning maximises: sets (the default), or the paper's pitc.")
    private Objective objective = Objective.SETS;

    @Option(names = "--areas", paramLabel = "NxM", order = 35,
            description = "A grid such as 3x1, or a number of areas with equal shares of the readings.")
    private String areas;

    @Option(names = "--support", paramLabel = "SIZE", order = 36,
            description = "Support points for each area: 64, 8x8, or a CSV file with the inputs and 'area'.")
    private String support;

    @Option(names = "--placement", paramLabel = "NAME", order = 37, description = "uniform, border, greedy or k-means.")
    private String placement;

    @Option(names = "--margin", paramLabel = "SHARE", order = 38,
            description = "How far support points reach beyond their area. Default: 0.1.")
    private double margin = SupportRule.MARGIN;

    @Option(names = "--tolerance", paramLabel = "COUPLING", order = 39,
            description = "The correlation between areas below which a transfer is skipped; 0 skips none.")
    private Double tolerance;

    @Option(names = "--blend", negatable = true, order = 40, description = "Blend areas across their borders.")
    private Boolean blend;

    @Option(names = "--calibrate", negatable = true, order = 41, description = "Correct variances by cross-validation.")
    private Boolean calibrate;

    @Option(names = "--block-limit", paramLabel = "N", order = 42, description = "The most readings in a block.")
    private int blockLimit = Rules.BLOCK_LIMIT;

    @Option(names = "--latest-block", order = 43,
            description = "Agents keep their latest block only, as in the paper, and not all.")
    private boolean latestBlock;

    @Option(names = "--per-agent", order = 44, description = "Transfer each agent's summary apart, as in the paper.")
    private boolean perAgent;

    @Option(names = "--seed", paramLabel = "N", order = 45, description = "Of all random choices. Default: 1.")
    private long seed = 1;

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

    /** Writes the options into a study, and validates it. */
    void applyTo(LocatedStudy located) {
        Study study = located.study();
        study.getCovariance().setExpression(covariance);
        study.getCovariance().setNoise(noise == null ? null : Numbers.parse(noise, "--noise"));
        study.getCovariance().setMean(mean);
        study.getCovariance().setObjective(objective);
        if (areas != null) {
            study.setAreas(areas(Tuple.valueOf(areas), study.getDomain().getInputs().size()));
        }
        if (!inputs().isEmpty()) {
            SupportFile.read(inputs().get(0), study);
        } else if (support != null) {
            study.getSupport().setSize(Tuple.valueOf(support));
        }
        study.getSupport().setPlacement(placement);
        study.getSupport().setMargin(margin);
        Experiment experiment = study.getExperiment();
        experiment.getMethods().addAll(methods);
        experiment.setTolerance(tolerance);
        experiment.setBlend(blend);
        experiment.setCalibrate(calibrate);
        experiment.setBlockLimit(blockLimit);
        experiment.setKeepAllBlocks(!latestBlock);
        experiment.setMergeFirst(!perAgent);
        experiment.setSeed(seed);
        StudyValidator.require(study, located.families());
    }

    /** Settles the one method. Few readings with nothing fixed get the exact answer, whoever took them. */
    Method method(Study study, Dataset data) {
        if (methods.size() > 1) {
            throw new InputException("Give one --method here. To compare several, use 'new' and 'run'.");
        }
        boolean exact = areas == null && support == null && data.readings().size() <= AutomaticLayout.SMALL;
        if (methods.isEmpty()) {
            study.getExperiment().getMethods().add(exact ? Exact.ID : Method.ALL.get(0).id());
        }
        return Method.named(study.getExperiment().getMethods().get(0));
    }

    private static AreaLayout areas(Tuple counts, int dimension) {
        return counts.size() == 1 && dimension > 1 && counts.isCounts() ? Studies.balanced(counts.ints()[0])
                : Studies.grid(counts);
    }
}
