package org.example.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.RowSink;
import org.fieldfuse.io.SourceFile;

/** Reads a made-up logger's files: the line "PROBE 1", and then lines such as "x=8 y=16 ph=6.2". */
public final class ProbeLogReader implements DataReader {
    @Override
    public Optional<DataTable> open(SourceFile file) {
        return file.head().startsWith("PROBE 1") ? Optional.of(new Log(file.path())) : Optional.empty();
    }

    private record Log(Path path) implements DataTable {
        @Override
        public List<Column> columns() {
            return List.of(new Column("x", Column.Type.NUMBER, "m"), new Column("y", Column.Type.NUMBER, "m"),
                    new Column("ph", Column.Type.NUMBER, ""));
        }

        @Override
        public void read(RowSink sink) throws IOException {
            List<String> lines = Files.readAllLines(path);
            boolean wantsMore = true;
            for (int i = 1; i < lines.size() && wantsMore; i++) {
                String line = lines.get(i);
                wantsMore = sink.add(sink.numberColumns().stream().mapToDouble(name -> value(line, name)).toArray(),
                        null, i + 1);
            }
        }

        private static double value(String line, String name) {
            Matcher pair = Pattern.compile("\\b" + name + "=(\\S+)").matcher(line);
            return pair.find() ? Double.parseDouble(pair.group(1)) : Double.NaN;
        }
    }
}
