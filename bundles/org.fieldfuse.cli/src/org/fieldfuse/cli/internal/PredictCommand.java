package org.fieldfuse.cli.internal;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.result.PredictResult;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Readings to map in one step. */
@Command(name = "predict", description = "Turn readings, or a study with all of its readings, into a map. What is left "
        + "out is learned or chosen, and printed.",
        customSynopsis = {"fieldfuse predict (DATA... | STUDY) --out FILE",
            "         [--at FILE | --grid NxM | --cell-size SIZE] [OPTIONS]"})
final class PredictCommand extends StudyCommand {
    @Mixin
    private MapOptions map;

    @Override
    void run() {
        LocatedStudy study = study();
        PredictResult result = run(new PredictJob(study, map.request(study.study(), otherInputs())));
        note(map.finish(result.map(), out()));
        result.accuracy().filter(accuracy -> !map.isPiped()).ifPresent(this::print);
    }
}
