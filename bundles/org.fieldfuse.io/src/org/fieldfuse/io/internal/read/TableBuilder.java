package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.RowSink;
import org.fieldfuse.solver.internal.engine.Memory;

/** Collects rows from any format, and keeps count of those that it leaves out. */
public final class TableBuilder implements RowSink {
    private static final int LINES_NAMED = 5;
    private static final int CHECK_EVERY = 1 << 16;
    /** Squares of larger numbers, summed over many readings, would overflow. */
    static final double LARGEST = 1e100;

    private final Query query;
    private final double[] declared;
    private final Runnable checkCancelled;
    private final double[][] numbers;
    private final Map<String, Integer> labelIds = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Long> firstMissing = new ArrayList<>();
    private final IntStream.Builder fileEnds = IntStream.builder();
    private final long[] lacking;
    private final List<Stage> stages = new ArrayList<>();
    private final Passing passing = new Passing();
    private final Map<String, Integer> idOfSpelling = new HashMap<>();
    private int[] labels = new int[0];
    private int[] lines = new int[0];
    private int size;
    private long seen;
    private long allMissing;
    private int pieceRows = Integer.MAX_VALUE;
    private Consumer<Table> pieces;
    private Path file;
    private BitSet unwanted = new BitSet();
    private long missing;
    private long outside;

    /** A row on its way from a reader, which a stage may change. */
    static final class Passing {
        double[] numbers;
        String label;
        long line;
    }

    /** What a view of a file does to each of its rows. */
    @FunctionalInterface
    interface Stage {

        /** Returns whether the row goes on. */
        boolean pass(Passing row);
    }

    TableBuilder(Query query, ReadOptions options, Runnable checkCancelled) {
        this.query = query;
        this.declared = options.missing();
        this.checkCancelled = checkCancelled;
        this.lacking = new long[query.numbers().size()];
        this.numbers = new double[query.numbers().size()][0];
    }

    Query query() {
        return query;
    }

    @Override
    public List<String> numberColumns() {
        return query.numbers();
    }

    @Override
    public Optional<String> labelColumn() {
        return Optional.ofNullable(query.label());
    }

    @Override
    public boolean add(double[] row, String label, long line) {
        if (++seen % CHECK_EVERY == 0) {
            checkCancelled.run();
        }
        passing.numbers = row;
        passing.label = label;
        passing.line = line;
        boolean goesOn = wants(line);
        for (int s = stages.size() - 1; s >= 0 && goesOn; s--) {
            blankDeclared(passing.numbers);
            goesOn = stages.get(s).pass(passing);
        }
        return !goesOn || take(passing.numbers, passing.label, line);
    }

    private boolean take(double[] row, String label, long line) {
        blankDeclared(row);
        boolean complete = query.label() == null || label != null || !query.needsLabel();
        for (int c = 0; c < row.length; c++) {
            if (!Double.isNaN(row[c]) && !query.keeps(c, row[c])) {
                outside++;
                return true;
            }
            complete &= c >= query.required() || !Double.isNaN(row[c]);
        }
        if (complete) {
            append(row, label == null && query.label() != null ? "" : label, line);
            return size < query.mostRows();
        }
        for (int c = 0; c < row.length; c++) {
            lacking[c] += Double.isNaN(row[c]) ? 1 : 0;
        }
        if (++missing <= LINES_NAMED) {
            firstMissing.add(line);
        }
        return size < query.mostRows();
    }

    private void blankDeclared(double[] row) {
        for (double fill : declared) {
            for (int c = 0; c < row.length; c++) {
                row[c] = row[c] == fill ? Double.NaN : row[c];
            }
        }
    }

    /** Changes each row of the present file before anything else is done with it. */
    void convert(Consumer<double[]> change) {
        through(row -> {
            change.accept(row.numbers);
            return true;
        });
    }

    /** Passes each row of the present file through a stage, before those that it has. */
    void through(Stage stage) {
        stages.add(stage);
    }

    /** Takes no row from some lines of the present file. */
    void passOver(BitSet some) {
        unwanted = some;
    }

    boolean wants(long line) {
        return line > Integer.MAX_VALUE || line < 0 || !unwanted.get((int) line);
    }

    /** Counts cells that a grid left unread because they lie outside the bounds. */
    void skipOutside(long cells) {
        outside += cells;
    }

    @Override
    public void warn(String message) {
        notes.add(file + ": " + message);
    }

    /** Hands the rows to a sink whenever there are so many, and forgets them. */
    void passOn(int rows, Consumer<Table> sink) {
        pieceRows = rows;
        pieces = sink;
    }

    private void append(double[] row, String label, long line) {
        if (size == pieceRows) {
            pieces.accept(table(new int[] {size}, 0, List.of()));
            size = 0;
        }
        if (size == lines.length) {
            grow();
        }
        for (int c = 0; c < row.length; c++) {
            if (Math.abs(row[c]) > LARGEST && c < query.required()) {
                throw new InputException(file + ", line " + line + ": " + query.numbers().get(c) + " is " + row[c]
                        + ", which is too large to compute with. If it marks a missing value, name it with "
                        + Remedy.MISSING + ".");
            }
            numbers[c][size] = row[c];
        }
        if (label != null) {
            labels[size] = idOfSpelling.computeIfAbsent(label, spelling -> labelIds.computeIfAbsent(Normalizer
                    .normalize(spelling, Normalizer.Form.NFC), name -> labelIds.size()));
        }
        lines[size++] = (int) line;
    }

    private void grow() {
        String remedy = "Cut out a region with " + Remedy.BOUNDS + ", or " + Limits.ON_SPARK;
        Limits.require(size + 1, Limits.ROWS, "rows in " + file, remedy);
        int capacity = Math.min(Limits.ROWS, Math.max(1024, size + size / 2));
        // The readings are copied a few times on their way to the agents.
        Memory.require(4.0 * size * Double.BYTES * (numbers.length + 1), "Reading " + file, remedy);
        Arrays.setAll(numbers, c -> Arrays.copyOf(numbers[c], capacity));
        lines = Arrays.copyOf(lines, capacity);
        labels = query.label() == null ? labels : Arrays.copyOf(labels, capacity);
    }

    void begin(Path next) {
        file = next;
        stages.clear();
        unwanted = new BitSet();
        missing = 0;
        outside = 0;
        firstMissing.clear();
    }

    void end(boolean isGrid) {
        fileEnds.add(size);
        allMissing += missing;
        if (missing > 0) {
            warn("skipped " + Numbers.count(missing, isGrid ? "cell" : "row") + " with a missing value ("
                    + (isGrid ? "cell" : "line") + (missing > 1 ? "s " : " ")
                    + firstMissing.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + (missing > LINES_NAMED ? ", ...)." : ")."));
        }
        if (outside > 0) {
            warn("left out " + Numbers.count(outside, isGrid ? "cell" : "row") + " outside the bounds.");
        }
    }

    Table build() {
        return table(fileEnds.build().toArray(), allMissing, List.copyOf(notes));
    }

    private Table table(int[] ends, long skipped, List<String> said) {
        return new Table(Arrays.stream(numbers).map(column -> Arrays.copyOf(column, size)).toArray(double[][]::new),
                query.label() == null ? null : Arrays.copyOf(labels, size), List.copyOf(labelIds.keySet()),
                Arrays.copyOf(lines, size), ends, skipped, lacking.clone(), said);
    }
}
