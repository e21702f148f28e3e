package org.fieldfuse.io.internal;

/** A file could not be written. The message names it and the cause; any earlier file of that name is whole. */
public class OutputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OutputException(String message, Throwable cause) {
        super(message, cause);
    }
}
