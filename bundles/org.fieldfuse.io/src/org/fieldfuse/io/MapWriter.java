package org.fieldfuse.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes maps in a file format. Contribute one to the extension point {@code org.fieldfuse.io.writers}. It is chosen by
 * the name of the file. A plug-in cannot take over an extension of a built-in writer.
 */
public interface MapWriter {
    /** The name of the format, for lists. */
    String name();

    /** The endings of its files, in lower case and with their dot, such as ".tif". */
    List<String> extensions();

    /**
     * Looks at the targets before anything is predicted. The map's layers have their names, and no values yet.
     *
     * @throws IllegalArgumentException if they do not suit the format; the message is shown to the user
     */
    default void check(FieldMap targets) {
    }

    /**
     * Writes a map.
     *
     * @param extension the one of {@link #extensions} that the user's file has
     * @param file a temporary file, which takes the place of the user's once this method has returned
     */
    void write(FieldMap map, String extension, Path file) throws IOException;
}
