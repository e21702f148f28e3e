package org.fieldfuse.mqtt.internal.state;

import java.util.Optional;
import java.util.Set;

/** Named files that outlast a process. */
public interface Store {
    Optional<byte[]> read(String name);

    /** Once this returns, the file and all earlier ones survive a crash. Until then the old content does. */
    void write(String name, byte[] content);

    /** Adds to a file that is there. A crash before this returns can leave any part of the addition. */
    void append(String name, byte[] content);

    /** Cuts off what a file has beyond a length, and returns the length that it has then; 0 if it is missing. */
    long truncate(String name, long length);

    void delete(String name);

    Set<String> names();
}
