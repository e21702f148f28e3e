import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;

/** Maps a study on a grid, and prints the seconds that checking its readings took, and those of all the rest. */
final class CheckTime implements JobListener {
    private static final int GRID = 4;

    private long start;
    private long end;

    /** The arguments are the readings, the inputs, the value, the agents or "-", the grid, and any covariance. */
    public static void main(String[] arguments) {
        CheckTime clock = new CheckTime();
        LocatedStudy study = StudyBuilder.fromFiles(Path.of(arguments[0])).inputs(arguments[1].split(","))
                .value(arguments[2]).agent(arguments[3].equals("-") ? null : arguments[3]).build();
        if (arguments.length > GRID + 1) {
            study.study().getCovariance().setExpression(arguments[GRID + 1]);
            study.study().getCovariance().setNoise(0.01);
        }
        new PredictJob(study).onGrid(Arrays.stream(arguments[GRID].split("x")).mapToInt(Integer::parseInt).toArray())
                .run(clock);
        double check = (clock.end - clock.start) / 1e9;
        System.out.println(check + " " + (ManagementFactory.getRuntimeMXBean().getUptime() / 1e3 - check));
    }

    @Override
    public void stage(String name) {
        start = name.startsWith("Checking") ? System.nanoTime() : start;
    }

    @Override
    public void note(String message) {
        end = message.startsWith("readings: ") ? System.nanoTime() : end;
    }
}
