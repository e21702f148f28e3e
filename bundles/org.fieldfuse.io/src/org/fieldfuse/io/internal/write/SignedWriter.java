package org.fieldfuse.io.internal.write;

import java.util.List;

import org.fieldfuse.io.MapWriter;

/** A writer whose maps can be told from other files of their format. */
public interface SignedWriter extends MapWriter {
    /**
     * The signature of an {@code OutputKind}.
     *
     * @param chosen the layers that the user asks for this time; empty for the usual ones
     */
    String signature(List<String> chosen);
}
