package org.fieldfuse.io.internal;

/** Work failed outside the program, as when a disk is full or a broker away. The message names the cause. */
public class OutputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OutputException(String message, Throwable cause) {
        super(message, cause);
    }
}
