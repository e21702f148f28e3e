package org.fieldfuse.cli.internal;

import java.io.File;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.common.internal.extensions.PluginFolders;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.StudyJob;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ScoreColumns;
import org.fieldfuse.study.result.Accuracy;
import org.fieldfuse.study.result.Metrics;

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

    @Option(names = "--plugins", paramLabel = "DIR", order = 92, description = "A folder of plug-in bundles.")
    private List<Path> plugins = new ArrayList<>();

    @Option(names = "--quiet", order = 93, description = "Show warnings and errors only.")
    private boolean quiet;

    @Option(names = Main.VERBOSE, order = 94, description = "Show the stack trace of an error.")
    private boolean verbose;

    @Option(names = {"-h", "--help"}, usageHelp = true, order = 95, description = "Show this help.")
    private boolean help;

    private Console console;

    /** Does the work, or throws. */
    abstract void run();

    @Override
    public Integer call() {
        if (threads != null && (threads < 1 || threads > 4096)) {
            throw new InputException("--threads must be from 1 to 4096, but is " + threads + ".");
        }
        console = new Console(spec.commandLine().getErr(), quiet);
        try {
            Extensions.onWarning(console::warn);
            PluginFolders.install(plugins);
            run();
            return 0;
        } finally {
            console.clear();
        }
    }

    /** Runs a job as the options ask. */
    <R> R run(StudyJob<R> job) {
        return job.threads(threads == null ? 0 : threads).backend(backend).run(console);
    }

    /** For work that is no job. The caller closes it. */
    Engine engine() {
        return new Engine(backend, threads == null ? 0 : threads, console);
    }

    void note(String message) {
        console.note(message);
    }

    void warn(String message) {
        console.warn(message);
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

    /** Prints the scores in the value's own units, and then those of its logarithm if that was modelled. */
    void print(Accuracy accuracy) {
        if (accuracy.count() > 0) {
            out().println("scored " + accuracy.count());
            print("", accuracy.original());
            accuracy.logarithm().ifPresent(metrics -> print("log_", metrics));
        }
    }

    private void print(String prefix, Metrics metrics) {
        for (ResultColumn<Metrics> column : ScoreColumns.metrics(prefix)) {
            print(column.name(), column.numberIn(metrics));
        }
    }

    /** Prints one result. */
    void print(String name, double value) {
        out().println(name + " " + (Double.isFinite(value) ? Numbers.exact(Numbers.round(value, 6)) : value));
    }

    /** The study that is named, or else one of these data files. */
    LocatedStudy studyOrData(List<String> sources, DataOptions data) {
        if (sources.stream().noneMatch(Subcommand::isStudy)) {
            return data.study(sources.stream().map(Path::of).toList(), this::warn);
        }
        if (sources.size() > 1 || isGiven(DataOptions.class)) {
            throw new InputException("A study says what its data are. Give it alone, and with no option about "
                    + "columns or files, or give the data files in its place.");
        }
        return study(sources.get(0));
    }

    /** Whether any option that a class declares is on the command line. */
    boolean isGiven(Class<?> options) {
        return spec.commandLine().getParseResult().matchedOptions().stream()
                .anyMatch(option -> option.userObject() instanceof Field field && field.getDeclaringClass() == options);
    }

    /** An option's seconds. */
    static Duration duration(double seconds, String option) {
        if (!(seconds > 0)) {
            throw new InputException(option + " must be a positive number of seconds, but is " + Numbers.exact(seconds)
                    + ".");
        }
        return Duration.ofMillis((long) Math.min(Long.MAX_VALUE / 4, Math.ceil(1000 * seconds)));
    }

    static double requireRate(double rate) {
        if (!(rate >= 0)) {
            throw new InputException("--rate must not be negative, but is " + Numbers.exact(rate) + ".");
        }
        return rate;
    }

    /** A study file, or "example:NAME". */
    static LocatedStudy study(String name) {
        return name.startsWith(EXAMPLE)
                ? new LocatedStudy(Example.named(name.substring(EXAMPLE.length())).create(), Path.of(""))
                : LocatedStudy.load(Path.of(name));
    }

    /** Whether an argument names a study, and not a data file. */
    static boolean isStudy(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(StudyFile.EXTENSION)
                || name.startsWith(EXAMPLE) && !new File(name).exists();
    }

    /** The file of a study of this name; none for an example. */
    static Optional<Path> studyFile(String name) {
        return name.startsWith(EXAMPLE) ? Optional.empty() : Optional.of(Path.of(name));
    }

    /** All files that a study of this name consists of. */
    static List<Path> files(String name, LocatedStudy study) {
        return Stream.concat(study.files().stream(), studyFile(name).stream()).toList();
    }
}
