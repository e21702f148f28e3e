package org.fieldfuse.common.internal.extensions;

import java.io.IOException;
import java.util.concurrent.CancellationException;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;

/** An object from an extension point, with the name of the bundle that it came from. */
public record Contribution<T>(T value, String bundle) {
    /** A call into a contribution. */
    @FunctionalInterface
    public interface Call<T, R> {
        R on(T value) throws IOException;
    }

    public boolean isBuiltIn() {
        return bundle.startsWith(Declaration.PREFIX);
    }

    /** Calls it. Whatever a plug-in throws becomes a message that names its bundle, and {@code what} it was doing. */
    public <R> R call(String what, Call<T, R> call) {
        try {
            return call.on(value);
        } catch (InputException | OutputException | CancellationException e) {
            throw e;
        } catch (IOException e) {
            throw new OutputException(failed(what) + FileErrors.reason(e), e);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            if (isBuiltIn()) {
                throw e;
            }
            throw new InputException(failed(what) + (e instanceof IllegalArgumentException ? FileErrors.reason(e)
                    : "it threw " + e + "."), e);
        }
    }

    private String failed(String what) {
        return (isBuiltIn() ? "Cannot " : "Bundle " + bundle + " cannot ") + what + ": ";
    }
}
