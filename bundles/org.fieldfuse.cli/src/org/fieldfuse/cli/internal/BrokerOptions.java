package org.fieldfuse.cli.internal;

import java.nio.file.Path;

import org.fieldfuse.mqtt.Meeting;
import org.fieldfuse.mqtt.internal.broker.Broker;

import picocli.CommandLine.Option;

/** The options that say where a team meets. */
final class BrokerOptions {
    @Option(names = "--broker", required = true, paramLabel = "URL", order = 10,
            description = "mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS.")
    private String url;

    @Option(names = "--team", paramLabel = "NAME", order = 11,
            description = "Tells teams on one broker apart. Default: a name that follows from the mission.")
    private String team;

    @Option(names = "--user", paramLabel = "NAME", order = 12, description = "The user name for the broker.")
    private String user;

    @Option(names = "--password-file", paramLabel = "FILE", order = 13,
            description = "Holds the password. Default: the variable " + Broker.PASSWORD_VARIABLE + ".")
    private Path passwordFile;

    @Option(names = "--ca", paramLabel = "FILE", order = 14,
            description = "Certificates to trust, in place of Java's own.")
    private Path authority;

    @Option(names = "--cert", paramLabel = "FILE", order = 15, description = "A client certificate, in the PEM format.")
    private Path certificate;

    @Option(names = "--key", paramLabel = "FILE", order = 16,
            description = "Its private key. Default: the certificate's file.")
    private Path key;

    @Option(names = "--insecure", order = 17,
            description = "Allow a password, or a team with no mission key, over plain MQTT to another host.")
    private boolean isInsecure;

    Meeting meeting() {
        return new Meeting(url).team(team).user(user).passwordFile(passwordFile).authority(authority)
                .certificate(certificate).key(key).insecure(isInsecure);
    }
}
