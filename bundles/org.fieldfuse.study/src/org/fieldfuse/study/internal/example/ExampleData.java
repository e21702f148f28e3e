package org.fieldfuse.study.internal.example;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;

/** Gives an example's set-up to a user's file, which the agents then explore. */
public final class ExampleData {
    private static final int INTERVALS = 64;
    /** Some sites must stay unread, to score on. */
    private static final double MOST_READ = 0.9;

    private ExampleData() {
    }

    /**
     * Makes the study. Its covariance is the paper's squared exponential, left to be learned.
     *
     * @param source a study with the file, the roles of its columns, and its transform
     */
    public static LocatedStudy adapt(Example example, LocatedStudy source, Engine engine) {
        Study study = example.create();
        Study given = source.copy().study();
        int[] counts = ((GridAreas) study.getAreas()).getCounts().ints();
        study.setData(given.getData());
        ((FileData) study.getData()).setHoldOut(0);
        study.setDomain(given.getDomain());
        study.setChecks(given.getChecks());
        study.setCovariance(given.getCovariance());
        study.getCovariance().setExpression(Objects.requireNonNullElse(study.getCovariance().getExpression(),
                "squared-exponential"));
        study.setDescription(example.summary() + ", on the user's data in place of the simulated field.");
        study.getExperiment().setLengthScales(null);
        Space space = Studies.space(study);
        if (space.dimension() < 2) {
            throw new InputException("The examples need two inputs at least. Name them with " + Remedy.INPUTS + ".");
        }
        study.setAreas(Studies.grid(grid(example, space, counts)));
        LocatedStudy located = new LocatedStudy(study, source.folder());
        double most = Math.floor(MOST_READ * Pipeline.of(located, Settings.Purpose.RUN, engine).data().readings()
                .size());
        double[] observations = study.getExperiment().getObservations().doubles();
        double shrink = Math.min(1, most / observations[observations.length - 1]);
        study.getExperiment().setObservations(Tuple.of(Arrays.stream(observations)
                .map(count -> Math.max(1, Math.floor(count * shrink))).distinct().toArray()));
        return located;
    }

    /** The example's areas over the two inputs of a map. The ocean's intervals go to the file's time inputs. */
    private static int[] grid(Example example, Space space, int[] counts) {
        int[] shown = space.shownInputs();
        int[] others = IntStream.range(0, space.dimension()).filter(d -> d != shown[0] && d != shown[1]).toArray();
        int[] grid = IntStream.range(0, space.dimension()).map(d -> 1).toArray();
        grid[shown[0]] = counts[0];
        grid[shown[1]] = counts[1];
        if (example == Example.OCEAN && others.length > 0) {
            grid[others[0]] = INTERVALS;
        }
        return grid;
    }
}
