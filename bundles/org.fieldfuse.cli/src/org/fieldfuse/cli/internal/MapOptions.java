package org.fieldfuse.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.internal.write.CsvMapWriter;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.Study;
import org.fieldfuse.study.MapRequest;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to map, and where the map goes. */
final class MapOptions {

    private static final String STANDARD_OUTPUT = "-";

    @Mixin
    private TargetOptions targets;

    @Option(names = "--out", paramLabel = "FILE", order = 3,
            description = "The map: .csv, .csv.gz, .nc, .tif, .asc, .png or .svg; or - for standard output.")
    private Path output;

    @Mixin
    private ForceOption force;

    /** A job knows the study's own files. The map must not overwrite these {@code others} either. */
    MapRequest request(Study study, List<Path> others) {
        MapRequest request = targets(study);
        if (!isPiped()) {
            guard(others).requireWritable(output);
            request.writeTo(output).force(force.isForced());
        }
        return request;
    }

    /** With no output. */
    MapRequest targets(Study study) {
        if (output == null) {
            throw new InputException("Say where the map goes with --out FILE.");
        }
        return targets.request(study);
    }

    boolean isPiped() {
        return output.toString().equals(STANDARD_OUTPUT);
    }

    OutputGuard guard(List<Path> inputs) {
        return force.keeping(inputs).keeping(targets.inputs());
    }

    Path output() {
        return output;
    }

    /** Prints the map if it goes to standard output, and says what was written where. */
    String finish(FieldMap map, PrintWriter out) {
        if (isPiped()) {
            new CsvMapWriter().write(MapData.of(map), out);
        }
        return "Wrote " + Numbers.count(map.size(), "target") + " to " + (isPiped() ? "standard output" : output);
    }
}
