package org.fieldfuse.io;

import java.util.List;
import java.util.Optional;

/**
 * Takes the rows of a {@link DataTable}. It applies the bounds and the user's marks for missing values, and reports
 * what it leaves out. Not meant to be implemented by others.
 */
public interface RowSink {
    /** The names of the columns of numbers or dates that are wanted, in order. */
    List<String> numberColumns();

    /** The name of a column that is wanted as text, such as that of the agents. */
    Optional<String> labelColumn();

    /**
     * Adds a row.
     *
     * @param numbers one for each of {@link #numberColumns}, with NaN for a missing one. The array may be changed
     * @param label the text of {@link #labelColumn}; null if it is missing or not wanted
     * @param line the row's number in the file, from 1, for messages
     * @return whether more rows are wanted
     */
    boolean add(double[] numbers, String label, long line);

    /** Warns the user of something in the file. */
    void warn(String message);
}
