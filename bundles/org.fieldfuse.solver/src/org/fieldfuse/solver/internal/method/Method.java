package org.fieldfuse.solver.internal.method;

import java.util.List;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.protocol.Journal;

/** A way to turn a team's readings into a map. */
public interface Method {
    Method ASS_PLUS = new AgentCentric(new Name("ass-plus", "GP-DDF⁺-ASS",
            "As GP-DDF-ASS, and agents also use their own readings"), Sharing.LAZY, true, true);
    Method ASS = new AgentCentric(new Name("ass", "GP-DDF-ASS",
            "A support set for each area; summaries are transferred when a map is made"), Sharing.LAZY, true, false);
    Method EAGER_PLUS = new AgentCentric(new Name("eager-plus", "Eager GP-DDF⁺-ASS",
            "As eager GP-DDF-ASS, and agents also use their own readings"), Sharing.EAGER, true,
            true);
    Method EAGER = new AgentCentric(new Name("eager", "Eager GP-DDF-ASS",
            "Each agent carries one summary, and transfers it at each move"), Sharing.EAGER, true, false);
    Method DDF_PLUS = new CommonSupport(new Name("ddf-plus", "GP-DDF⁺",
            "As GP-DDF, and agents also use their own readings"), true);
    Method DDF = new CommonSupport(new Name("ddf", "GP-DDF", "One support set for the whole domain"), false);
    Method LOCAL_PITC = new AgentCentric(new Name("local-pitc", "Local PITCs",
            "Each area is mapped from its own summary alone"), Sharing.LAZY, false, false);
    Method FULL_PITC = new FullPitc();
    Method LOCAL_GP = new LocalGp();
    Method EXACT = new Exact();

    /** All methods, in the order in which one is taken from several to make a map. A new one is added here. */
    List<Method> ALL = List.of(ASS_PLUS, ASS, EAGER_PLUS, EAGER, DDF_PLUS, DDF, LOCAL_PITC, FULL_PITC, LOCAL_GP, EXACT);

    /**
     * What a method is called.
     *
     * @param id in options, studies and tables
     * @param title the paper's, for people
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

    /** The title of the method with this id. */
    static String titleOf(String id) {
        return named(id).name().title();
    }

    Name name();

    default String id() {
        return name().id();
    }

    Sharing sharing();

    /** Whether summaries move between support sets. */
    default boolean transfers() {
        return false;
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
