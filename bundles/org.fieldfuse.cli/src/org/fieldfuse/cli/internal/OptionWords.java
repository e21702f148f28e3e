package org.fieldfuse.cli.internal;

import java.util.Locale;
import java.util.Map;

import org.fieldfuse.covariance.internal.Remedy;

/** Names a setting by its option. */
public final class OptionWords implements Remedy.Words {

    /** Those whose option is not their name. */
    private static final Map<Remedy, String> OTHERS = Map.of(Remedy.AGENT_NAME, "id", Remedy.AUTHORITY, "ca",
            Remedy.CERTIFICATE, "cert");

    @Override
    public String of(Remedy remedy, String value) {
        String name = OTHERS.getOrDefault(remedy, remedy.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        return value.equals("false") ? "--no-" + name : ("--" + name + " " + value).strip();
    }
}
