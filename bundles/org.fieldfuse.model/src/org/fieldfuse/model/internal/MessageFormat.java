package org.fieldfuse.model.internal;

import java.util.Arrays;
import java.util.Locale;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Study;

/** How a live team sends its summaries. */
public enum MessageFormat {
    /** Version 2, with what the receiver has left out, and the rest rounded. */
    COMPACT,
    /** Version 2, with every bit. */
    EXACT,
    /** For a team that has an agent or a program which knows no later version. */
    VERSION_1;

    /** A study that names none may be in use by agents that know only version 1. */
    public static MessageFormat of(Study study) {
        String id = study.getExperiment().getMessages();
        return id == null ? VERSION_1 : Arrays.stream(values()).filter(format -> format.id().equals(id)).findFirst()
                .orElseThrow(() -> new InputException("Messages are compact, exact or version-1, and cannot be '" + id
                + "'."));
    }

    /** In options and studies. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
