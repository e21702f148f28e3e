package org.fieldfuse.solver.internal.algebra;

import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;

/** Finds a back end: a native one through {@link ServiceLoader}, or Commons Math. */
public final class Backends {
    public static final String OPENBLAS = "openblas";
    public static final String JAVA = "java";

    private static final String FORTRAN_MISSING = "it needs the system's libgfortran: install it with 'sudo apt-get "
            + "install libgfortran5', 'sudo dnf install libgfortran' or 'brew install gcc'";

    private Backends() {
    }

    /**
     * Opens a back end.
     *
     * @param name the one required, or null for the fastest that loads
     * @param warn told when that is the slow one
     */
    public static Backend open(String name, Consumer<String> warn) {
        if (JAVA.equals(name)) {
            return new CommonsMathBackend();
        }
        if (name != null && !name.equals(OPENBLAS)) {
            throw new InputException("There is no back end '" + name + "'. Choose openblas or java.");
        }
        String cause;
        try {
            Optional<Backend> found = ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).findFirst();
            if (found.isPresent()) {
                return found.get();
            }
            cause = "it is not installed for this platform";
        } catch (ServiceConfigurationError | LinkageError e) {
            cause = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .anyMatch(reason -> String.valueOf(reason.getMessage()).contains("gfortran")) ? FORTRAN_MISSING
                            : String.valueOf(e.getCause() == null ? e : e.getCause());
        }
        if (name != null) {
            throw new InputException("OpenBLAS did not load (" + cause + "). Use " + Remedy.BACKEND.as("java") + ".");
        }
        warn.accept("OpenBLAS did not load (" + cause + "). Using Commons Math, which is several times slower.");
        return new CommonsMathBackend();
    }
}
