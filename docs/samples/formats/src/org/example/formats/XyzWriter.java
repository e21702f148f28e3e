package org.example.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.MapWriter;

/** Writes a line "x y value" for each target, with the map's first layer as the value. */
public final class XyzWriter implements MapWriter {
    @Override
    public String name() {
        return "XYZ points";
    }

    @Override
    public List<String> extensions() {
        return List.of(".xyz");
    }

    @Override
    public void check(FieldMap targets) {
        if (targets.inputs().size() != 2) {
            throw new IllegalArgumentException("XYZ needs two inputs");
        }
    }

    @Override
    public void write(FieldMap map, String extension, Path file) throws IOException {
        double[] x = map.coordinates(0);
        double[] y = map.coordinates(1);
        double[] z = map.layer(map.layerNames().get(0));
        Files.write(file, IntStream.range(0, map.size()).mapToObj(i -> x[i] + " " + y[i] + " " + z[i]).toList());
    }
}
