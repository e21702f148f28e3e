package org.fieldfuse.io;

import java.nio.file.Path;

/** A file that is offered to a {@link DataReader}. Not meant to be implemented by others. */
public interface SourceFile {
    /** Where it is. */
    Path path();

    /** Its first 256 bytes or fewer, unpacked if the file is gzipped, with a character for each byte. */
    String head();
}
