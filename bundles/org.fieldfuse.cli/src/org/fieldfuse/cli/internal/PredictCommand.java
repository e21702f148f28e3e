package org.fieldfuse.cli.internal;

import org.fieldfuse.study.result.PredictResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Readings to map in one step. */
@Command(name = "predict", description = "Turn readings, or a study with all of its readings, into a map. What is left "
        + "out is learned or chosen, and printed.",
        customSynopsis = {"fieldfuse predict (DATA... | STUDY) --out FILE",
            "         (--at FILE | --grid NxM | --cell-size SIZE) [OPTIONS]"})
final class PredictCommand extends StudyCommand {
    @Mixin
    private MapOptions map;

    @Override
    void run() {
        map.check();
        PredictResult result = run(map.job(study(), otherInputs()));
        note(map.finish(result.map(), out()));
        result.accuracy().filter(accuracy -> !map.isPiped()).ifPresent(this::print);
    }
}
