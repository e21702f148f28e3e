package org.fieldfuse.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LiveSettings;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;
import org.fieldfuse.study.internal.live.MissionDesigner;
import org.fieldfuse.study.internal.live.TeamStudy;
import org.fieldfuse.study.internal.live.Traffic;
import org.fieldfuse.study.result.DeployResult;

/**
 * Makes a study ready for a live team, so that agents need no data but their own. What it leaves open is learned from
 * its readings, the pilot. Areas that were chosen for the pilot are chosen anew for the mission. A study that gives its
 * bounds needs no pilot: the team learns what is open from its first readings, as it does if those settings give its
 * pilot readings. The format of messages is set in the study's live settings.
 *
 * <p>Each run is a new mission, with a random key in the team's study, unless the study has a key already.
 */
public final class DeployJob extends StudyJob<DeployResult> {
    private static final int USUAL_REPLICATION = 2;

    private final Optional<MissionKey> key;
    private final Map<String, double[]> extent = new LinkedHashMap<>();
    private long expected;
    private Integer replication;
    private Path output;
    private OutputGuard guard = OutputGuard.USUAL;

    /** A job for this study. */
    public DeployJob(LocatedStudy study) {
        super(study);
        key = MissionKey.of(study.study());
    }

    /**
     * Sets the mission's range along one input. By default it reaches a quarter of the pilot's width beyond the pilot,
     * and time runs on without end.
     */
    public DeployJob extent(String input, double from, double to) {
        if (!(from < to) || Double.isInfinite(to - from)) {
            throw new InputException("The extent of " + input + " must rise, but goes from " + Numbers.exact(from)
                    + " to " + Numbers.exact(to) + ".");
        }
        extent.put(input, new double[] {from, to});
        return this;
    }

    /**
     * Sets how many readings the team will take; where time runs on, in as long as the pilot took. The default is ten
     * times the pilot's, and 20,000 at least.
     */
    public DeployJob expect(long readings) {
        if (readings < 1) {
            throw new InputException("The expected readings must be 1 or more, but are " + readings + ".");
        }
        expected = readings;
        return this;
    }

    /**
     * Sets how many agents hold each summary. The default is the study's, and 2 at least unless it is deployed already.
     */
    public DeployJob replication(int agents) {
        replication = agents;
        return this;
    }

    /** Also saves the team's study, so that only its owner may read it. */
    public DeployJob writeTo(Path file) {
        output = file;
        return this;
    }

    /** Says whether the team's study may replace a file that is there, and is no input. */
    public DeployJob force(boolean replaces) {
        guard = OutputGuard.of(replaces);
        return this;
    }

    @Override
    protected DeployResult work(LocatedStudy study, Engine engine) {
        if (output != null) {
            guard.keeping(study.files()).require(output, OutputKind.STUDY);
        }
        Study given = study.study();
        int least = key.isPresent() ? 1 : USUAL_REPLICATION;
        given.getExperiment().setReplication(replication != null ? replication
                : Math.max(least, given.getExperiment().getReplication()));
        boolean hasNoPilot = given.getData() instanceof FileData data && data.getPaths().isEmpty()
                && !Studies.isPriorGiven(given);
        if (hasNoPilot || LearningTeam.isWanted(given)) {
            return withoutPilot(study, engine);
        }
        MissionDesigner designer = new MissionDesigner(study, byInput(Studies.space(study.study()).names()), expected,
                engine);
        LocatedStudy fixed = designer.design();
        TeamStudy.settleMessages(fixed.study());
        Deployment team = Deployment.of(fixed, engine);
        Traffic traffic = Traffic.of(team, designer.pilot(), designer.expected());
        describe(team, traffic, designer.expected()).forEach((key, value) -> engine.progress().note(key + ": "
                + value));
        seal(fixed, engine);
        return new DeployResult(fixed, team.areas().partition().size(), designer.expected(), traffic.summaryBytes(),
                traffic.crossingBytes(), traffic.bytes(designer.expected()));
    }

    private DeployResult withoutPilot(LocatedStudy located, Engine engine) {
        Study study = located.study();
        Choices.forget(study);
        if (Studies.isPriorGiven(study) && Studies.mean(study).kind() == MeanRule.Kind.FIXED) {
            throw new InputException("The study gives all of its prior, so the team has nothing to learn.");
        }
        byInput(Studies.space(study).names()).forEach((d, range) -> {
            study.getDomain().getInputs().get(d).setLower(range[0]);
            study.getDomain().getInputs().get(d).setUpper(range[1]);
        });
        TeamStudy.settleFitting(study, study);
        LiveSettings live = study.getLive();
        live.setPilotReadings(Objects.requireNonNullElse(live.getPilotReadings(),
                LearningTeam.USUAL_READINGS));
        if (expected > 0) {
            live.setExpectedReadings((int) Math.min(Integer.MAX_VALUE, expected));
        }
        LearningTeam team = new LearningTeam(located, engine);
        TeamStudy.settleMessages(study);
        engine.progress().note("The team will learn its prior once each agent has " + Numbers.count(team.readings(),
                "reading")
                + ", and then choose its areas. Its traffic cannot be told before that.");
        seal(located, engine);
        return new DeployResult(located, 0, expected, 0, 0, 0);
    }

    /** Gives the team's study its key, and saves it. */
    private void seal(LocatedStudy team, Engine engine) {
        MissionKey own = key.orElseGet(MissionKey::draw);
        own.writeInto(team.study());
        engine.progress().note("replication: " + team.study().getExperiment().getReplication());
        engine.progress().note("team: " + own.mission() + (key.isPresent() ? ", with the study's key"
                : ", with a new key") + ". Give the file only to the team.");
        if (output != null) {
            team.save(output, guard.isForced());
        }
    }

    private Map<Integer, double[]> byInput(List<String> names) {
        Map<Integer, double[]> ranges = new HashMap<>();
        extent.forEach((name, range) -> ranges.put(IntStream.range(0, names.size()).filter(d -> names.get(d)
                .equalsIgnoreCase(name)).findFirst()
                .orElseThrow(() -> new InputException("The extent names '" + name + "', and the inputs are "
                + String.join(", ", names) + ".")), range));
        return ranges;
    }

    private static Map<String, String> describe(Deployment team, Traffic traffic, long expected) {
        Map<String, String> lines = team.pipeline().describe();
        List<Input> inputs = team.study().getDomain().getInputs();
        int time = team.areas().time();
        lines.put("extent", inputs.stream().map(input -> input.getName() + "=" + Studies.written(input,
                input.getLower()) + ":"
                + (inputs.indexOf(input) == time ? "" : Studies.written(input, input.getUpper())))
                .collect(Collectors.joining(",")));
        if (time >= 0) {
            Input input = inputs.get(time);
            lines.put("support", Numbers.count(team.areas().support(0).size(), "point"));
            lines.put("time", "runs on in intervals of " + Numbers.brief(input.getUpper() - input.getLower())
                    + (input.getKind() == InputKind.DATE ? " days" : "") + ", and the latest " + team.study().getLive()
                    .getKeptIntervals() + " are kept at hand. Older ones are "
                    + (team.archives() ? "archived" : "deleted"));
        }
        lines.put("method", team.method().id());
        lines.put("messages", team.messages() + ", about " + Numbers.bytes(traffic.summaryBytes())
                + " for an area's summary, and "
                + Numbers.bytes(traffic.visitBytes()) + " for what a visit adds");
        Stream.of(team.columns().fitsMean() ? "the mean" : null, team.columns().fitsOffsets() ? "the agents' offsets"
                : null).filter(Objects::nonNull).reduce((first, second) -> first + " and " + second)
                .ifPresent(what -> lines.put("fitted from the summaries", what));
        lines.put("traffic", "about " + Numbers.bytes(traffic.crossingBytes())
                + " for each border crossed; with one crossing in "
                + Numbers.count(Math.round(traffic.readingsPerVisit()), "reading") + ", "
                + Numbers.bytes(traffic.bytes(expected)) + " for " + Numbers.count(expected, "reading"));
        return lines;
    }
}
