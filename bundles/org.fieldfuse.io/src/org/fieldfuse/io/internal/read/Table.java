package org.fieldfuse.io.internal.read;

import java.util.List;
import java.util.function.Consumer;

import org.fieldfuse.common.internal.ReadOptions;

/**
 * The rows that a query kept.
 *
 * @param numbers by column of the query, then by row; NaN only in columns that were not required
 * @param labels for each row, an index into {@code labelNames}; null if the query had no label
 * @param lines for each row, its line or cell number in its file, from 1
 * @param fileEnds for each file, how many rows were kept from it and those before it
 * @param missing how many rows lacked a required value
 * @param lacking by column, how many rows lacked it
 * @param notes what was skipped, or looks wrong, for the user
 */
public record Table(double[][] numbers, int[] labels, List<String> labelNames, int[] lines, int[] fileEnds,
        long missing, long[] lacking, List<String> notes) {
    /** Reads files as one series. */
    public static Table read(List<DataFile> files, Query query, ReadOptions options, Runnable checkCancelled) {
        TableBuilder builder = new TableBuilder(query, options, checkCancelled);
        for (DataFile file : files) {
            builder.begin(file.path());
            file.read(query, builder);
            builder.end(file.isGrid());
        }
        return builder.build();
    }

    /** Passes a file on in tables of so many rows. The last, which may be empty, has the notes. */
    public static void readInPieces(DataFile file, Query query, ReadOptions options, int rows, Consumer<Table> sink) {
        TableBuilder builder = new TableBuilder(query, options, () -> { });
        builder.passOn(rows, sink);
        builder.begin(file.path());
        file.read(query, builder);
        builder.end(file.isGrid());
        sink.accept(builder.build());
    }

    public int size() {
        return lines.length;
    }
}
