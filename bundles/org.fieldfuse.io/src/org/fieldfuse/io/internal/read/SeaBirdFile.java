package org.fieldfuse.io.internal.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;

/**
 * A converted cast of a Sea-Bird instrument. Its header names the columns, and may give the one position of them all.
 */
final class SeaBirdFile {
    private static final Pattern NAME = Pattern.compile("# name \\d+ = ([^:]+):[^\\[]*(?:\\[([^]]*)])?.*");
    private static final Pattern POSITION = Pattern.compile("(?i)\\*+ (?:NMEA )?(lat|lon)\\w* ?[=:] *(\\d+) "
            + "+([\\d.]+) *([NSEW]).*");
    private static final int FIELD = 11;

    private final List<String> names = new ArrayList<>();
    private final List<String> units = new ArrayList<>();
    private final Map<String, String> position = new TreeMap<>(Comparator.reverseOrder());
    private double bad = Double.NaN;
    private long firstLine = 1;

    /** Opens files of this format. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            return !offered.head().startsWith("* Sea-Bird") ? Optional.empty()
                    : Optional.of(FileErrors.reading(offered.path(), "a Sea-Bird cast", () -> new SeaBirdFile()
                    .open(offered.path(), ((OfferedFile) offered).options())));
        }
    }

    private DataFile open(Path file, ReadOptions options) throws IOException {
        try (BufferedReader in = new BufferedReader(TextInput.characters(file, options, true))) {
            for (String line = in.readLine(); line != null && !line.startsWith("*END*"); line = in.readLine()) {
                note(line, file);
                firstLine++;
            }
        }
        if (names.isEmpty()) {
            throw new InputException(file + " is a raw Sea-Bird file. Convert it to .cnv with SBE Data Processing.");
        }
        position.keySet().removeAll(names);
        int measured = names.size();
        names.addAll(position.keySet());
        return new TableFile(file, visitor -> FileErrors.reading(file, "a Sea-Bird cast", () -> {
            try (BufferedReader in = new BufferedReader(TextInput.characters(file, options, true))) {
                long[] line = {0};
                return in.lines().allMatch(text -> ++line[0] <= firstLine || text.isBlank()
                || visitor.test(new Row(line[0], cells(text, measured))));
            }
        }), new Header(names, units, firstLine), options.withDecimal("point"), false);
    }

    private void note(String line, Path file) {
        Matcher match = NAME.matcher(line);
        if (match.matches()) {
            names.add(names.contains(match.group(1)) ? match.group(1) + "_" + names.size() : match.group(1));
            units.add(Objects.toString(match.group(2), ""));
        } else if (match.usePattern(POSITION).matches()) {
            double degrees = Double.parseDouble(match.group(2)) + Double.parseDouble(match.group(3)) / 60;
            position.putIfAbsent(match.group(1).equalsIgnoreCase("lat") ? "latitude" : "longitude",
                    String.valueOf(match.group(4).matches("[SWsw]") ? -degrees : degrees));
        } else if (line.startsWith("# bad_flag =")) {
            bad = Cells.number(line.substring(line.indexOf('=') + 1).strip(), '.');
        } else if (line.startsWith("# file_type = binary")) {
            throw new InputException(file
                    + " is a binary Sea-Bird cast. Write it as ASCII, with Translate in SBE Data Processing.");
        }
    }

    /** Numbers that fill their fields have no space between them. */
    private List<String> cells(String line, int count) {
        String[] words = line.strip().split(" +");
        List<String> own = words.length < count && line.stripTrailing().length() == FIELD * count
                ? IntStream.range(0, count).mapToObj(c -> line.substring(FIELD * c, FIELD * (c + 1)).strip()).toList()
                : List.of(words);
        return Stream.of(own.stream().map(cell -> Cells.number(cell, '.') == bad ? "" : cell),
                Collections.nCopies(Math.max(0, count - own.size()), "").stream(),
                position.values().stream()).flatMap(cells -> cells).toList();
    }
}
