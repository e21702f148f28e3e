package org.fieldfuse.mqtt.internal.broker;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * How a user gets into a broker. Any name or file may be null.
 *
 * @param passwordFile holds the password in its first line; without it the environment is asked
 * @param authority certificates to trust in place of Java's own
 * @param certificate the client's own, with its {@code key} unless that has a file of its own
 * @param isInsecure whether a password, or a team with no key, may go over plain MQTT to another host
 */
public record Access(String user, Path passwordFile, Path authority, Path certificate, Path key, boolean isInsecure) {
    public static final Access ANONYMOUS = new Access(null, null, null, null, null, false);

    public List<Path> files() {
        return Stream.of(passwordFile, authority, certificate, key).filter(Objects::nonNull).toList();
    }
}
