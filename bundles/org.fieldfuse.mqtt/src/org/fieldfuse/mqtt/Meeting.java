package org.fieldfuse.mqtt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.mqtt.internal.broker.Access;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.study.MapRequest;
import org.fieldfuse.study.internal.map.MapOrder;

/** Where a team meets, and how a program gets in there. */
public final class Meeting {

    private final String url;
    private String team;
    private String user;
    private Path passwordFile;
    private Path authority;
    private Path certificate;
    private Path key;
    private boolean isInsecure;

    /** At the broker of this URL: mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS. */
    public Meeting(String url) {
        this.url = url;
    }

    /** Tells teams on one broker apart. By default the name follows from the mission. */
    public Meeting team(String name) {
        team = name;
        return this;
    }

    /** Sets the user name for the broker. */
    public Meeting user(String name) {
        user = name;
        return this;
    }

    /** Names the file whose first line is the password. By default the environment has it. */
    public Meeting passwordFile(Path file) {
        passwordFile = file;
        return this;
    }

    /** Names certificates to trust, in place of Java's own. */
    public Meeting authority(Path file) {
        authority = file;
        return this;
    }

    /** Names a client certificate, in the PEM format. */
    public Meeting certificate(Path file) {
        certificate = file;
        return this;
    }

    /** Names its private key. By default that is in the certificate's file. */
    public Meeting key(Path file) {
        key = file;
        return this;
    }

    /** Says whether a password, or a team with no key, may go over plain MQTT to another host. */
    public Meeting insecure(boolean isAllowed) {
        isInsecure = isAllowed;
        return this;
    }

    Broker broker(Study study) {
        return new Broker(url, access(), MissionKey.of(study).isPresent());
    }

    Topics topics(Study study) {
        return Topics.of(study, team);
    }

    /** Checks a request for a team's maps, which must overwrite none of its inputs, nor any of some {@code others}. */
    MapOrder order(MapRequest request, LocatedStudy study, List<Path> others) {
        MapOrder order = request.order(study);
        order.check(study.study(), request.guard().keeping(Stream.of(study.files(), access().files(), others)
                .flatMap(List::stream).filter(Files::exists).toList()));
        return order;
    }

    private Access access() {
        return new Access(user, passwordFile, authority, certificate, key, isInsecure);
    }
}
