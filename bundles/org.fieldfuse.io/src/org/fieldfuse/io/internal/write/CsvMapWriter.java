package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.io.FieldMap;
import org.fieldfuse.solver.internal.geometry.Axis;

import de.siegmar.fastcsv.writer.CsvWriter;

/** One row for each target, in order: the inputs, then the layers. */
public final class CsvMapWriter implements SignedWriter {
    private static final String LAYER = "((log_)?(mean|sd)|median|q\\d+|" + MapData.EXCEED + "[-.\\d]+)";

    @Override
    public String name() {
        return "CSV";
    }

    @Override
    public List<String> extensions() {
        return List.of(".csv", ".csv.gz", ".txt");
    }

    /** Readings may have a mean and an sd too, so without sd_field it takes these layers, to their last digits. */
    @Override
    public String signature(List<String> chosen) {
        String header = "\\A[^\\n]*,";
        String end = "(," + LAYER + ")*\\n";
        return header + "sd_field" + end + (chosen.isEmpty() ? ""
                : "|" + header + Pattern.quote(String.join(",", chosen)) + end + "[^\\n]*\\d{13}");
    }

    @Override
    public void write(FieldMap predicted, String extension, Path file) throws IOException {
        write(MapData.of(predicted), open(file, extension));
    }

    /** For text in a file of this extension. */
    public static Writer open(Path file, String extension) throws IOException {
        OutputStream bytes = Files.newOutputStream(file);
        return new OutputStreamWriter(extension.endsWith(".gz") ? new GZIPOutputStream(bytes, 1 << 16) : bytes,
                StandardCharsets.UTF_8);
    }

    /** Writes the map, and closes the writer. */
    public void write(MapData map, Writer out) {
        write(map, List.of(map).iterator(), out);
    }

    /** The same for a map that comes in pieces, each with the inputs and the layers of a {@code model}. */
    public void write(MapData model, Iterator<MapData> pieces, Writer out) {
        try (CsvWriter csv = Csv.writer(out)) {
            csv.writeRecord(Stream.concat(model.space().names().stream(), model.layers().keySet().stream())
                    .map(Csv::text).toList());
            pieces.forEachRemaining(piece -> writeRows(piece, csv));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void writeRows(MapData map, CsvWriter csv) {
        List<Axis> axes = map.space().axes();
        List<double[]> layers = List.copyOf(map.layers().values());
        String[] row = new String[axes.size() + layers.size()];
        for (int i = 0; i < map.targets().size(); i++) {
            for (int d = 0; d < axes.size(); d++) {
                double value = map.targets().get(i, d);
                if (i == 0 || value != map.targets().get(i - 1, d)) {
                    row[d] = axes.get(d).kind() == Axis.Kind.DATE ? Dates.format(value) : Csv.number(value);
                }
            }
            for (int layer = 0; layer < layers.size(); layer++) {
                row[axes.size() + layer] = Csv.number(layers.get(layer)[i]);
            }
            csv.writeRecord(row);
        }
    }
}
