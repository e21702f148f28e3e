package org.fieldfuse.spark.internal;

import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.serializer.JavaSerializer;
import org.fieldfuse.cli.internal.OptionWords;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;

/** A connection to Spark, which reports to a job's progress. */
final class Cluster implements AutoCloseable {
    private final JavaSparkContext spark;
    private final PerProcess<Engine> engines;
    private final AtomicLong shuffled = new AtomicLong();

    Cluster(List<URL> jars, Engine engine) {
        SparkConf settings = new SparkConf().setAppName("FieldFuse");
        if (settings.get("spark.master", "local[*]").equals("local[*]")) {
            settings.setMaster("local[" + engine.workers().threads() + "]");
        }
        // In one process the executor shares the driver's classes, and a native library can be loaded only once.
        if (!settings.get("spark.master").matches("local(\\[.*)?")) {
            settings.set("spark.executor.userClassPathFirst", "true").setJars(Stream.concat(jars.stream()
                    .map(URL::toString), Stream.of(settings.get("spark.jars", "").split(",")))
                    .filter(jar -> !jar.isEmpty()).distinct().toArray(String[]::new));
        }
        // Records are few and large, and a stream of Java objects keeps each alive until it is reset.
        spark = new JavaSparkContext(settings.set("spark.serializer", JavaSerializer.class.getName())
                .set("spark.serializer.objectStreamReset", "1").setIfMissing("spark.memory.fraction", "0.3"));
        spark.sc().addSparkListener(new Listener(engine.progress()));
        String backend = engine.backend().name();
        engines = new PerProcess<>(Engine.class, () -> {
            Remedy.speak(new OptionWords());
            return new Engine(backend, 1, Progress.SILENT);
        });
    }

    /** Counts what is shuffled, and tells how far each of Spark's stages is. */
    private final class Listener extends SparkListener {
        private final Progress progress;
        private final Map<Integer, int[]> doneAndAll = new HashMap<>();

        Listener(Progress progress) {
            this.progress = progress;
        }

        @Override
        public void onStageSubmitted(SparkListenerStageSubmitted stage) {
            doneAndAll.put(stage.stageInfo().stageId(), new int[] {0, stage.stageInfo().numTasks()});
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd task) {
            if (task.taskInfo().successful()) {
                shuffled.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
                int[] count = doneAndAll.get(task.stageId());
                progress.advance(Math.min(1, (double) ++count[0] / count[1]));
            }
        }
    }

    JavaSparkContext spark() {
        return spark;
    }

    /** Each executor's, on the driver's back end. Spark gives the threads. */
    PerProcess<Engine> engines() {
        return engines;
    }

    /** The numbers below a count, shared out among at most so many tasks. */
    JavaRDD<Integer> numbers(int count, int mostTasks) {
        return spark.parallelize(IntStream.range(0, count).boxed().toList(), Math.min(count, mostTasks));
    }

    long shuffledBytes() {
        return shuffled.get();
    }

    /** What a task threw, if that was meant for the user, or else what became of the cluster. */
    static RuntimeException explain(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof OutputException) {
                return (RuntimeException) cause;
            }
            if (cause instanceof OutOfMemoryError) {
                return new OutputException("A process ran out of memory. Allow more with --executor-memory, or in one "
                        + "process with --driver-memory.", failure);
            }
        }
        if (failure instanceof RuntimeException unexpected && !(failure instanceof SparkThrowable)
                && !(failure instanceof IllegalStateException)) {
            return unexpected;
        }
        return new OutputException("Spark gave up, and no map was written: " + String.valueOf(failure.getMessage())
                .lines().findFirst().orElse("") + " --verbose shows more.", failure);
    }

    @Override
    public void close() {
        spark.close();
    }
}
