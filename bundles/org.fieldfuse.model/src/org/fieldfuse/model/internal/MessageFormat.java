package org.fieldfuse.model.internal;

import java.util.Arrays;
import java.util.Locale;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Study;

/** How a live team sends its summaries. */
public enum MessageFormat {
    /** With what the receiver has left out, and the rest rounded. */
    COMPACT,
    /** With every bit. */
    EXACT;

    public static MessageFormat of(Study study) {
        String id = study.getExperiment().getMessages();
        return id == null ? EXACT : Arrays.stream(values()).filter(format -> format.id().equals(id)).findFirst()
                .orElseThrow(() -> new InputException("Messages are compact or exact, and cannot be '" + id + "'."));
    }

    /** In options and studies. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
