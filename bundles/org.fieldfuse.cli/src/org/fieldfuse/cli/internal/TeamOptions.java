package org.fieldfuse.cli.internal;

import java.util.Optional;

import org.fieldfuse.model.LiveSettings;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Study;

import picocli.CommandLine.Option;

/** The options that set how a live team talks. */
final class TeamOptions {
    @Option(names = "--replication", paramLabel = "R", order = 3,
            description = "How many agents hold each summary. Default: 2 on deploying.")
    private Integer replication;

    @Option(names = "--copy-seconds", paramLabel = "SECONDS", order = 3,
            description = "With replication, the most seconds of readings that a death can lose. Default: 10.")
    private Double copySeconds;

    @Option(names = "--messages", paramLabel = "FORMAT", order = 3,
            description = "compact, the default; or exact, with every bit.")
    private MessageFormat messages;

    @Option(names = "--hysteresis", paramLabel = "N", order = 3,
            description = "Readings that an agent takes elsewhere before it hands a summary over. Default: 20.")
    private Integer hysteresis;

    Optional<Integer> replication() {
        return Optional.ofNullable(replication);
    }

    void applyTo(Study study) {
        LiveSettings live = study.getLive();
        Optional.ofNullable(replication).ifPresent(study.getExperiment()::setReplication);
        Optional.ofNullable(copySeconds).ifPresent(live::setCopySeconds);
        Optional.ofNullable(messages).ifPresent(live::setMessages);
        Optional.ofNullable(hysteresis).ifPresent(live::setHysteresis);
    }
}
