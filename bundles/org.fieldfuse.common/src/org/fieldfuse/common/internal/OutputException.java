package org.fieldfuse.common.internal;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Work failed outside the program, as when a disk is full or a broker away. The message names the cause. */
public class OutputException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    public OutputException(String message, Throwable cause) {
        super(message, cause instanceof IOException io ? io : new IOException(message, cause));
    }
}
