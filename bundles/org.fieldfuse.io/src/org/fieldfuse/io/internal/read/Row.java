package org.fieldfuse.io.internal.read;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells of one line of a table.
 *
 * @param line its number in the file, from 1
 * @param stored the cells that are numbers with a point, however the table's text writes them
 */
record Row(long line, List<String> cells, BitSet stored) {
    private static final BitSet NONE = new BitSet();

    Row(long line, List<String> cells) {
        this(line, cells, NONE);
    }
    /** The trimmed cell, or an empty one past the end. */
    String cell(int index) {
        return index < cells.size() ? Cells.trim(cells.get(index)) : "";
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    Stream<String> trimmed() {
        return IntStream.range(0, width()).mapToObj(this::cell);
    }

    boolean isComment() {
        String first = cell(0);
        return (first.startsWith("#") || first.startsWith("%") || first.startsWith("//")) && !Cells.isMissing(first);
    }

    boolean isContent() {
        return width() > 0 && !isComment();
    }
}
