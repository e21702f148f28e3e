package org.fieldfuse.common.internal;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;

/** An output would replace a file that may hold its user's work. A front end can ask, and then force it. */
public final class OccupiedException extends InputException {
    private static final long serialVersionUID = 1L;

    private final String finding;

    /** The {@code finding} is a sentence that names the file. */
    public OccupiedException(String finding) {
        super(finding + " Choose another name, or add " + Remedy.FORCE + " to replace what is there.");
        this.finding = finding;
    }

    public String finding() {
        return finding;
    }
}
