import java.nio.file.Path;

import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;

/** Prints the seconds that a job takes to load some readings and a table to join, and those since the start. */
final class LoadTime implements JobListener {
    private final long start = System.nanoTime();
    private long reading;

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
        reading = name.startsWith("Reading") ? System.nanoTime() : reading;
        if (name.startsWith("Checking")) {
            System.out.printf("%7.2f s, and %.2f s with starting up and guessing the columns%n",
                    (System.nanoTime() - reading) / 1e9, (System.nanoTime() - start) / 1e9);
            System.exit(0);
        }
    }
}
