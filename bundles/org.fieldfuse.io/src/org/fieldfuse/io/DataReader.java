package org.fieldfuse.io;

import java.io.IOException;
import java.util.Optional;

/**
 * Reads a file format. Contribute one to the extension point {@code org.fieldfuse.io.readers}. Every file of readings,
 * targets or support points is offered to the readers of plug-ins first, and then to the built-in ones.
 */
public interface DataReader {
    /**
     * Opens a file if it is of this format. Tell that by its content, and quickly.
     *
     * @return nothing for a file of another format
     * @throws IOException if it is of this format and cannot be read; the message is shown to the user
     */
    Optional<DataTable> open(SourceFile file) throws IOException;
}
