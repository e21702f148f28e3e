package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.message.Topics;
import picocli.CommandLine.Option;

/** The options that say where a team meets. */
final class BrokerOptions {
    @Option(names = "--broker", required = true, paramLabel = "URL", order = 10,
            description = "mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS.")
    private String url;

    @Option(names = "--team", paramLabel = "NAME", order = 11,
            description = "Tells teams on one broker apart. Default: " + Topics.DEFAULT_TEAM + ".")
    private String team = Topics.DEFAULT_TEAM;

    @Option(names = "--user", paramLabel = "NAME", order = 12, description = "The user name for the broker.")
    private String user;

    @Option(names = "--password-file", paramLabel = "FILE", order = 13,
            description = "Holds the password. Default: the variable " + Broker.PASSWORD_VARIABLE + ".")
    private Path passwordFile;

    @Option(names = "--ca", paramLabel = "FILE", order = 14,
            description = "Certificates to trust, in place of Java's own.")
    private Path authority;

    Broker broker() {
        return new Broker(url, user, passwordFile, authority);
    }

    Topics topics() {
        return new Topics(team);
    }

    List<Path> inputs() {
        return Stream.of(passwordFile, authority).filter(Objects::nonNull).toList();
    }
}
