package org.fieldfuse.cli.internal;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;

import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: parses it, runs a subcommand, and turns failures into messages and exit statuses. */
@Command(name = "fieldfuse", mixinStandardHelpOptions = true, version = "FieldFuse 0.1.0",
        description = "Fuses readings from many mobile sensors into one map and its uncertainty.",
        customSynopsis = {"fieldfuse [STUDY]            open the workbench", "       fieldfuse COMMAND [--help]"},
        footer = {"", "Try: fieldfuse run example:simulated --out results"})
public final class Main {
    static final String VERBOSE = "--verbose";
    private static final int BAD_INPUT = 2;
    private static final int FAILURE = 1;

    private static final List<Class<?>> COMMANDS = List.of(PredictCommand.class, ValidateCommand.class,
            NewCommand.class, ExampleCommand.class, RunCommand.class, CheckCommand.class, CovariancesCommand.class,
            PlanCommand.class, DeployCommand.class, AgentCommand.class, WatchCommand.class, DemoCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {
    }

    /** For help, which the launcher prints without starting Equinox. */
    public static void main(String[] arguments) {
        System.exit(run(arguments, StandardOutput.claim(),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
    }

    /** Returns the exit status. */
    public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        return run(parser(arguments), arguments, out, err);
    }

    /** The same with other subcommands. */
    public static int run(CommandLine parser, String[] arguments, PrintWriter out, PrintWriter err) {
        Remedy.speak(new OptionWords());
        CommandLine line = parser.setOut(out).setErr(err).setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true).setUsageHelpWidth(100).setUsageHelpLongOptionsMaxWidth(26)
                .setParameterExceptionHandler(Main::misused).setExecutionStrategy(parsed -> execute(parsed, out, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure,
                        command.getCommand() instanceof Subcommand running && running.isVerbose(), err));
        line.getSubcommands().values().forEach(command -> command.getCommandSpec().usageMessage().sortOptions(false));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("Error: There is not enough memory. Use fewer readings, areas or support points, or allow more "
                    + "with FIELDFUSE_OPTS=-Xmx<size>.");
            return FAILURE;
        } catch (LinkageError | StackOverflowError | AssertionError e) {
            return report(e, List.of(arguments).contains(VERBOSE), err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int execute(ParseResult parsed, PrintWriter out, PrintWriter err) {
        try {
            int status = new CommandLine.RunLast().execute(parsed);
            out.flush();
            return status;
        } catch (OutputException e) {
            return report(e, false, err);
        }
    }

    /** With only the subcommand that the arguments name, if they name one: each takes time to set up. */
    private static CommandLine parser(String[] arguments) {
        List<Class<?>> named = COMMANDS.stream().filter(Subcommand.class::isAssignableFrom).filter(
                type -> arguments.length > 0 && type.getAnnotation(Command.class).name().equals(arguments[0])).toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    private static int misused(ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        command.getErr().println("Error: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int report(Throwable failure, boolean verbose, PrintWriter err) {
        boolean badInput = failure instanceof InputException || failure instanceof InvalidPathException;
        err.println("Error: " + (badInput || failure instanceof OutputException
                ? Console.printable(failure.getMessage()) : "FieldFuse failed unexpectedly (" + failure + "). "
                + VERBOSE + " shows where."));
        if (verbose) {
            failure.printStackTrace(err);
        }
        return badInput ? BAD_INPUT : FAILURE;
    }
}
