package org.fieldfuse.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.map.MapOrder;
import org.fieldfuse.study.result.Accuracy;

import picocli.CommandLine.Mixin;

/** The options and the printed results of predict, for a program that makes the map on a cluster. */
public abstract class ClusterPredictCommand extends StudyCommand {
    @Mixin
    private MapOptions map;

    /**
     * What was asked for.
     *
     * @param output null for the {@code standardOutput}
     * @param guard has the inputs that the study does not name
     */
    public record Order(LocatedStudy study, MapOrder request, Path output, PrintWriter standardOutput,
            OutputGuard guard) {
    }

    /** Makes and writes the map, and returns its scores. */
    protected abstract Accuracy predict(Order order, Engine engine);

    @Override
    void run() {
        LocatedStudy study = study();
        try (Engine engine = engine()) {
            Accuracy accuracy = predict(new Order(study, map.targets(study.study()).order(study),
                    map.isPiped() ? null : map.output(), out(), map.guard(otherInputs())), engine);
            if (!map.isPiped()) {
                print(accuracy);
            }
        }
    }
}
