package org.fieldfuse.model.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.Checks;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.CovariateSource;
import org.fieldfuse.model.Domain;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Surface;
import org.fieldfuse.model.Tuple;

/** Finds what would stop a study from running, without reading its data. Each message says what to change. */
public final class StudyRules {
    private final Study study;

    private final ProblemCollector problems = new ProblemCollector();

    private final boolean needsFiles;

    private StudyRules(Study study, boolean needsFiles) {
        this.study = study;
        this.needsFiles = needsFiles;
    }

    /** The study must have all its parts; {@code LocatedStudy} adds them. */
    public static List<Problem> validate(Study study) {
        return validate(study, true);
    }

    private static List<Problem> validate(Study study, boolean needsFiles) {
        StudyRules validator = new StudyRules(study, needsFiles);
        if (validator.domain()) {
            validator.data();
            validator.covariance();
            new LayoutRules(study, validator.problems).validate();
            new ExperimentRules(study, validator.problems).validate();
        }
        return validator.problems.problems();
    }

    /** Fails with every problem in the message. */
    public static void require(Study study) {
        refuse(validate(study));
    }

    /** The same for a live team, which can do without a data file. */
    public static void requireForTeam(Study study) {
        refuse(validate(study, false));
    }

    private static void refuse(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw new InputException(problems.stream().map(Problem::message).collect(Collectors.joining("\n")));
        }
    }

    private boolean domain() {
        Domain domain = study.getDomain();
        List<Input> inputs = domain.getInputs();
        problems.require(!inputs.isEmpty() && inputs.size() <= Limits.INPUTS, domain,
                "A domain has 1 to " + Limits.INPUTS + " inputs, and this one has " + inputs.size() + ".");
        Set<String> names = new HashSet<>();
        for (Input input : inputs) {
            String name = Objects.toString(input.getName(), "");
            if (problems.require(!name.isBlank(), input, "An input has no name. Give it one.")) {
                problems.require(names.add(name.toLowerCase(Locale.ROOT)), input,
                        "The input " + name + " is named twice.");
            }
            double lower = Objects.requireNonNullElse(input.getLower(), -Double.MAX_VALUE);
            double upper = Objects.requireNonNullElse(input.getUpper(), Double.MAX_VALUE);
            problems.require(Double.isFinite(lower) && Double.isFinite(upper) && lower < upper, input, "The bounds of "
                    + name + " must rise, but go from " + Numbers.exact(lower) + " to " + Numbers.exact(upper) + "."
                    + (input.getKind() == InputKind.LONGITUDE ? " To cross the date line, write 170:190." : ""));
        }
        long longitudes = inputs.stream().filter(input -> input.getKind() == InputKind.LONGITUDE).count();
        long latitudes = inputs.stream().filter(input -> input.getKind() == InputKind.LATITUDE).count();
        problems.require(longitudes == latitudes && longitudes <= 1, domain,
                "A geographic domain has one longitude and one latitude. Mark both, or neither.");
        problems.require(domain.getSurface() == Surface.ALL || longitudes > 0, domain,
                "Land and sea are known over longitude and latitude only. Set the surface to all.");
        Tuple extent = domain.getPictureExtent();
        problems.require(extent == null || extent.size() == 4 && extent.get(0) < extent.get(2)
                && extent.get(1) < extent.get(3), domain,
                "The picture's extent needs four numbers: its left, bottom, right and top.");
        return problems.problems().isEmpty();
    }

    private void data() {
        if (study.getData() instanceof FileData data) {
            problems.require(!needsFiles || !data.getPaths().isEmpty(), data,
                    "The study names no data file. Choose one.");
            problems.require(data.getValueColumn() != null, data, "The study names no value column. Choose one.");
            problems.require(study.getDomain().getInputs().stream()
                    .noneMatch(input -> input.getName().equalsIgnoreCase(data.getValueColumn())), data,
                    "The column " + data.getValueColumn() + " cannot be both an input and the value.");
            problems.require(data.getHoldOut() >= 0 && data.getHoldOut() < 1, data,
                    "The share held out must be from 0 to below 1, but is " + data.getHoldOut() + ".");
            problems.attempt(data, () -> Studies.readOptions(data));
            covariates(data);
            check(study.getChecks(), data);
        } else if (study.getData() instanceof SimulatedData data) {
            problems.counts(data.getLattice(), data, "simulated sites", Limits.ROWS, study.getDomain().getInputs()
                    .size());
            problems.require(Studies.bounds(study).isPresent(), study.getDomain(),
                    "A simulated field needs both bounds of every input.");
            problems.require(study.getCovariance().getExpression() != null && study.getCovariance().getNoise() != null,
                    study.getCovariance(), "A simulated field needs a covariance and a noise to be drawn from.");
        } else {
            problems.require(false, study, "The study has no data. Choose a file, or a simulated field.");
        }
    }

    private void check(Checks checks, FileData data) {
        problems.attempt(checks, () -> ValueLimits.of(study));
        problems.attempt(checks, () -> Offsets.given(study));
        Stream.concat(checks.getLeftOut().stream(), checks.getKept().stream()).map(LineRange::of)
                .forEach(lines -> problems.attempt(checks, () -> LineRange.parse(lines.toString())
                        .fileAmong(data.getPaths())));
        problems.require(checks.getLeftOutAgents().isEmpty() || data.getAgentColumn() != null, checks,
                "Leaving an agent out needs the column of agents. Name it with " + Remedy.AGENT + ".");
    }

    private void covariates(FileData data) {
        Set<String> taken = Stream.concat(Stream.ofNullable(data.getValueColumn()),
                study.getDomain().getInputs().stream().map(Input::getName)).map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        for (CovariateSource source : Studies.covariates(study)) {
            String name = Objects.toString(source.getName(), "");
            problems.require(!name.isBlank() && taken.add(name.toLowerCase(Locale.ROOT)), data, "A covariate needs a "
                    + "name of its own, and '" + name + "' is empty, or an input, the value or another covariate.");
            problems.require(!"".equals(source.getPath()), data, "The covariate " + name
                    + " needs a file after its =.");
        }
    }

    private void covariance() {
        CovarianceSettings settings = study.getCovariance();
        if (settings.getExpression() != null) {
            problems.attempt(settings, () -> {
                CovarianceModel model = new CovarianceModel(CovarianceSpec.parse(settings.getExpression()),
                        Extensions.families(), Studies.space(study).layout());
                if (model.isComplete() || study.getData() instanceof SimulatedData) {
                    model.kernel();
                }
            });
        }
        Double noise = settings.getNoise();
        problems.require(noise == null || noise >= 0 && Double.isFinite(noise), settings,
                "The noise is a variance, so it must be a number that is not negative, but it is " + noise + ".");
        problems.attempt(settings, () -> Studies.mean(study));
    }
}
