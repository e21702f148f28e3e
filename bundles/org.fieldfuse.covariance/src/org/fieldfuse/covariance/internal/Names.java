package org.fieldfuse.covariance.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists names in a message. */
public final class Names {
    private static final int MOST = 40;

    private Names() {
    }

    /** With commas between. A long list is cut short, and says so. */
    public static String list(Stream<String> names) {
        List<String> all = names.toList();
        return all.stream().limit(MOST).map(name -> name.replaceAll("\\p{Cntrl}", "?"))
                .collect(Collectors.joining(", "))
                + (all.size() > MOST ? " and " + (all.size() - MOST) + " more" : "");
    }
}
