package org.fieldfuse.io;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** An opened file, seen as columns. It may be read several times, and holds nothing open between calls. */
public interface DataTable {
    /** All columns, in the order of the file. */
    List<Column> columns();

    /** Passes the rows in order, until there are no more or the sink has enough. */
    void read(RowSink sink) throws IOException;

    /** The EPSG code of the coordinate reference system that the file names. */
    default OptionalInt epsg() {
        return OptionalInt.empty();
    }
}
