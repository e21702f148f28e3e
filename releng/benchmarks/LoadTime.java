import java.nio.file.Path;

import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;

/** Prints the seconds from the first look at some readings, and at any table to join, until all are in memory. */
final class LoadTime implements JobListener {
    private final long start = System.nanoTime();

    public static void main(String[] arguments) {
        LoadTime clock = new LoadTime();
        StudyBuilder builder = StudyBuilder.fromFiles(Path.of(arguments[0]));
        if (arguments.length > 1) {
            builder.join(Path.of(arguments[1]));
        }
        new PredictJob(builder.build()).onGrid(2, 2).run(clock);
    }

    @Override
    public void stage(String name) {
        if (name.startsWith("Checking")) {
            System.out.println((System.nanoTime() - start) / 1e9);
            System.exit(0);
        }
    }
}
