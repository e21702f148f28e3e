package org.fieldfuse.cli.internal;

import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.plugins.Plugins;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every subcommand shares: the engine, the plug-ins, and where messages go. */
abstract class Subcommand implements Callable<Integer> {
    private static final String EXAMPLE = "example:";

    @Spec
    private CommandSpec spec;

    @Option(names = "--threads", paramLabel = "N", order = 90, description = "Default: one for each processor.")
    private Integer threads;

    @Option(names = "--backend", paramLabel = "NAME", order = 91, description = "openblas or java.")
    private String backend;

    @Option(names = "--plugins", paramLabel = "DIR", order = 92, description = "A folder of covariance bundles.")
    private List<Path> plugins = new ArrayList<>();

    @Option(names = "--quiet", order = 93, description = "Show warnings and errors only.")
    private boolean quiet;

    @Option(names = Main.VERBOSE, order = 94, description = "Show the stack trace of an error.")
    private boolean verbose;

    @Option(names = {"-h", "--help"}, usageHelp = true, order = 95, description = "Show this help.")
    private boolean help;

    private Console console;

    /** Does the work, and returns the exit status. */
    abstract int run(Families families, Supplier<Engine> engines);

    @Override
    public Integer call() {
        if (threads != null && (threads < 1 || threads > 4096)) {
            throw new InputException("--threads must be from 1 to 4096, but is " + threads + ".");
        }
        console = new Console(spec.commandLine().getErr(), quiet);
        try {
            return run(Plugins.load(plugins, console::warn),
                    () -> new Engine(backend, threads == null ? 0 : threads, console));
        } finally {
            console.clear();
        }
    }

    boolean isVerbose() {
        return verbose;
    }

    /** What gives another process the same plug-ins. */
    List<String> pluginArguments() {
        return plugins.stream().map(folder -> "--plugins=" + folder.toAbsolutePath()).toList();
    }

    /** Standard output, for results. */
    PrintWriter out() {
        console.clear();
        return spec.commandLine().getOut();
    }

    /** Prints scores, one in a line, each name with a prefix. */
    void print(String prefix, Scores scores) {
        Map<String, Double> lines = new LinkedHashMap<>();
        lines.put("rmse", scores.rmse());
        lines.put("mae", scores.mae());
        lines.put("crps", scores.crps());
        lines.put("interval_score", scores.intervalScore());
        lines.put("coverage", scores.coverage());
        lines.forEach((name, value) -> out().println(prefix + name + " "
                + (Double.isFinite(value) ? Numbers.exact(Numbers.round(value, 6)) : value)));
    }

    /** Prints the scores in the value's own units, and then those of its logarithm if that was modelled. */
    void print(PredictedValues predicted, double[] observed, boolean isLog) {
        Scores scores = predicted.score(observed, isLog);
        if (scores.count() > 0) {
            out().println("scored " + scores.count());
            print("", scores);
            if (isLog) {
                print("log_", predicted.score(observed, false));
            }
        }
    }

    /** Whether any option that a class declares is on the command line. */
    boolean isGiven(Class<?> options) {
        return spec.commandLine().getParseResult().matchedOptions().stream()
                .anyMatch(option -> option.userObject() instanceof Field field && field.getDeclaringClass() == options);
    }

    /** An option's seconds in milliseconds. */
    static long milliseconds(double seconds, String option) {
        if (!(seconds > 0)) {
            throw new InputException(option + " must be a positive number of seconds, but is " + Numbers.exact(seconds)
                    + ".");
        }
        return (long) Math.min(Long.MAX_VALUE / 4, Math.ceil(1000 * seconds));
    }

    static double requireRate(double rate) {
        if (!(rate >= 0)) {
            throw new InputException("--rate must not be negative, but is " + Numbers.exact(rate) + ".");
        }
        return rate;
    }

    /** A study file, or "example:NAME". */
    static LocatedStudy study(String name, Families families) {
        return name.startsWith(EXAMPLE)
                ? new LocatedStudy(Example.named(name.substring(EXAMPLE.length())).create(), Path.of(""), families)
                : LocatedStudy.load(Path.of(name), families);
    }

    /** The files that a study of this name consists of. */
    static List<Path> files(String name, LocatedStudy study) {
        return Stream.concat(study.inputs().stream(), Stream.of(name).filter(n -> !n.startsWith(EXAMPLE)).map(Path::of))
                .toList();
    }
}
