package org.fieldfuse.solver.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.protocol.Journal;

/** A way to turn a team's readings into a map. */
public interface Method {
    Method JOINT_PLUS = new AgentCentric(new Name("joint-plus", "Joint⁺",
            "As Joint, and agents also use their own readings"), Sharing.LAZY, Hearing.JOINTLY, true);
    Method JOINT = new AgentCentric(new Name("joint", "Joint",
            "The summaries of GP-DDF-ASS, transferred together so that nothing counts twice"), Sharing.LAZY,
            Hearing.JOINTLY, false);
    Method ASS_PLUS = new AgentCentric(new Name("ass-plus", "GP-DDF⁺-ASS",
            "As GP-DDF-ASS, and agents also use their own readings"), Sharing.LAZY, Hearing.APART, true);
    Method ASS = new AgentCentric(new Name("ass", "GP-DDF-ASS",
            "A support set for each area; summaries are transferred when a map is made"), Sharing.LAZY, Hearing.APART,
            false);
    Method EAGER_PLUS = new AgentCentric(new Name("eager-plus", "Eager GP-DDF⁺-ASS",
            "As eager GP-DDF-ASS, and agents also use their own readings"), Sharing.EAGER, Hearing.APART, true);
    Method EAGER = new AgentCentric(new Name("eager", "Eager GP-DDF-ASS",
            "Each agent carries one summary, and transfers it at each move"), Sharing.EAGER, Hearing.APART, false);
    Method DDF_PLUS = new CommonSupport(new Name("ddf-plus", "GP-DDF⁺",
            "As GP-DDF, and agents also use their own readings"), true);
    Method DDF = new CommonSupport(new Name("ddf", "GP-DDF", "One support set for the whole domain"), false);
    Method LOCAL_PITC = new AgentCentric(new Name("local-pitc", "Local PITCs",
            "Each area is mapped from its own summary alone"), Sharing.LAZY, Hearing.NONE, false);
    Method FULL_PITC = new FullPitc();
    Method LOCAL_GP = new LocalGp();
    Method EXACT = new Exact();

    /** All methods, in the order in which one is taken from several to make a map. A new one is added here. */
    List<Method> ALL = List.of(JOINT_PLUS, ASS_PLUS, JOINT, ASS, EAGER_PLUS, EAGER, DDF_PLUS, DDF, LOCAL_PITC,
            FULL_PITC, LOCAL_GP, EXACT);

    /**
     * What a method is called.
     *
     * @param id in options, studies and tables
     * @param title for people; the paper's, where it has one
     * @param description a line that explains it
     */
    record Name(String id, String title, String description) {
        public String explained() {
            return title + ": " + description;
        }
    }

    /** What agents hold and exchange. */
    enum Sharing {
        /** A summary stays on its area's support set, and is handed over (Algorithm 2). */
        LAZY,
        /** Each agent carries one summary wherever it goes (Algorithm 1). */
        EAGER,
        /** Raw readings. */
        READINGS
    }

    /** How the summaries of other areas reach an area's support set. */
    enum Hearing {
        NONE,
        /** Each is transferred, and the results are added, as in the paper. */
        APART,
        /** They are transferred together. */
        JOINTLY
    }

    /**
     * The seconds that each kind of work would take in a study.
     *
     * @param sources how many areas a typical one hears from
     */
    record Workload(double summaries, double transfers, double sources, double exactSolve) {
    }

    static Method named(String id) {
        return ALL.stream().filter(method -> method.id().equals(id)).findFirst()
                .orElseThrow(() -> new InputException("There is no method '" + id + "'. Choose one of "
                        + ALL.stream().map(Method::id).collect(Collectors.joining(", ")) + "."));
    }

    /** The one that makes the map, of the methods with these ids. */
    static Optional<Method> first(List<String> ids) {
        return ALL.stream().filter(method -> ids.contains(method.id())).findFirst();
    }

    /** The title of the method with this id. */
    static String titleOf(String id) {
        return named(id).name().title();
    }

    Name name();

    default String id() {
        return name().id();
    }

    Sharing sharing();

    default Hearing hearing() {
        return Hearing.NONE;
    }

    /** Whether summaries move between support sets. */
    default boolean transfers() {
        return hearing() != Hearing.NONE;
    }

    /** Whether it solves for all readings at once, so that areas and support sets play no part. */
    default boolean isExact() {
        return false;
    }

    /** Roughly how long it takes, before any target is predicted. */
    default double seconds(Workload work) {
        return work.summaries() + (transfers() ? work.transfers() : 0);
    }

    /** Lets the team take its readings and exchange what the method exchanges. */
    FusedMap gather(Survey survey, Journal journal);
}
