package org.fieldfuse.covariance.internal;

/** Bad input from a user. The message names the cause and the remedy, and is shown as it is, with no stack trace. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
