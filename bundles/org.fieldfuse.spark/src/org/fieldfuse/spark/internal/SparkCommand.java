package org.fieldfuse.spark.internal;

import java.io.PrintWriter;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;

import org.fieldfuse.cli.internal.ClusterPredictCommand;
import org.fieldfuse.cli.internal.Main;
import org.fieldfuse.cli.internal.StandardOutput;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.result.Accuracy;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line of the job. */
@Command(name = "predict", description = "Turn readings, or a study with all of its readings, into a map on Spark. "
        + "DATA and --at may be folders, and an --out that ends in .parquet is a Parquet folder.",
        customSynopsis = {"releng/spark predict (DATA... | STUDY) --out FILE [--master URL]",
            "         [--at FILE | --grid NxM | --cell-size SIZE] [OPTIONS]"})
public final class SparkCommand extends ClusterPredictCommand {
    private static final int LEAST_SAMPLE = 2000;

    private final List<URL> jars;

    @Option(names = "--sample", paramLabel = "N", order = 46,
            description = "How many readings are learned from. Default: ${DEFAULT-VALUE}.")
    private int sample = 200_000;

    /** What comes before the command. */
    @Command(name = "releng/spark", mixinStandardHelpOptions = true, version = "FieldFuse 0.1.0")
    private static final class Root {
    }

    private SparkCommand(List<URL> jars) {
        this.jars = jars;
    }

    /** Returns the exit status. Executors get the {@code jars}. */
    public static int run(String[] arguments, List<URL> jars) {
        return Main.run(new CommandLine(new Root()).addSubcommand(new SparkCommand(jars)), arguments,
                StandardOutput.claim(), new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    }

    @Override
    protected Accuracy predict(Order order, Engine engine) {
        if (sample < LEAST_SAMPLE) {
            throw new InputException("--sample must be " + LEAST_SAMPLE + " or more, but is " + sample + ".");
        }
        SparkPredictJob job = new SparkPredictJob(order, sample, engine);
        try (Cluster cluster = new Cluster(jars, engine)) {
            Accuracy accuracy = job.run(cluster);
            engine.progress().note("shuffled: " + Numbers.bytes(cluster.shuffledBytes()));
            return accuracy;
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw Cluster.explain(e);
        }
    }
}
