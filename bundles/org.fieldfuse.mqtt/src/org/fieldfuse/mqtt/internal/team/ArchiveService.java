package org.fieldfuse.mqtt.internal.team;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.mqtt.internal.state.Archive;
import org.fieldfuse.mqtt.internal.state.Store;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.Deployment;

/** Keeps an agent's retired summaries, and those that it had copies of, and gives them to whoever maps the past. */
final class ArchiveService {
    private final TeamNode node;
    private final Archive archive;
    private final Set<Wanted> wanted = new LinkedHashSet<>();

    private record Wanted(int asker, SummaryId label) {
    }

    ArchiveService(TeamNode node, Store store) {
        this.node = node;
        archive = new Archive(store, node.context.deployment());
    }

    int size() {
        return archive.size();
    }

    /** The agent is about to drop a summary. Its own present may lag behind that of the copy's owner. */
    void offer(SummaryPacket packet, double ownPresent) {
        Deployment deployment = node.context.deployment();
        if (deployment.archives() && deployment.areas().time() >= 0 && DoubleStream.of(ownPresent,
                node.roster.present()).anyMatch(present -> deployment.areas().isRetired(packet.area(), present))) {
            archive.put(packet);
        }
    }

    void take(int from, Message message) {
        if (message instanceof TeamMessage.Recall recall && node.isUp()) {
            node.send(from, new TeamMessage.Catalogue(size(), archive.labels(recall.from(), recall.to())));
        } else if (message instanceof Message.Fetch fetch) {
            fetch.blocks().forEach(block -> archive.labelOf(block).ifPresent(label -> wanted.add(new Wanted(from,
                    label))));
        }
    }

    /** Sends what there is room for. */
    void speak(long serial) {
        for (Iterator<Wanted> next = wanted.iterator(); next.hasNext() && node.hasRoom(); next.remove()) {
            Wanted each = next.next();
            archive.read(each.label()).ifPresent(packet -> node.send(each.asker(), new Message.Share(serial, packet)));
        }
    }

    /** All of it, behind its catalogue. A summary is read when its turn comes. */
    Stream<Message> toLeave(long serial) {
        List<SummaryId> labels = archive.labels(0, Integer.MAX_VALUE);
        return labels.isEmpty() ? Stream.empty() : Stream.concat(Stream.of(new TeamMessage.Catalogue(size(), labels)),
                labels.stream().map(archive::read).filter(Optional::isPresent)
                        .map(packet -> new Message.Share(serial, packet.get())));
    }
}
