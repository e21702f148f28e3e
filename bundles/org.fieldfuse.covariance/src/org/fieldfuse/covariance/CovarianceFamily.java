package org.fieldfuse.covariance;

import java.util.List;

/**
 * A named kind of covariance. Contribute one to the extension point {@code org.fieldfuse.covariance.families} with a
 * public class that has a public constructor without arguments.
 */
public interface CovarianceFamily {
    /** The name that users type and studies store: a lower-case letter, then letters, digits, dots or hyphens. */
    String id();

    /** One line for lists and forms. */
    String description();

    /** The parameters, with distinct names. The list must be the same on every call. */
    List<Parameter> parameters();

    /**
     * The member of the family with these values, each of which is within its parameter's bounds.
     *
     * @throws IllegalArgumentException if they cannot be used, with a message for the user
     */
    Covariance create(ParameterValues values);
}
