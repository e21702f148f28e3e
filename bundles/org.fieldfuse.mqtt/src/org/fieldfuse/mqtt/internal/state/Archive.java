package org.fieldfuse.mqtt.internal.state;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.BinaryWriter;
import org.fieldfuse.mqtt.internal.message.Bodies;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.Deployment;

/** The summaries of intervals that have retired, a file each. Only their labels are in memory. */
public final class Archive {
    private static final Pattern FILE = Pattern.compile("(\\d+)-(\\d+)-(\\d+)-(\\d+)\\.retired");

    private final Store store;
    private final Bodies format;
    /** By first block. Of two that start alike the larger contains the other. */
    private final Map<BlockId, SummaryId> labels = new HashMap<>();
    private int size;

    public Archive(Store store, Deployment deployment) {
        this.store = store;
        format = StateFiles.rounding(deployment);
        store.names().stream().map(FILE::matcher).filter(Matcher::matches).forEach(name -> note(new SummaryId(
                Integer.parseInt(name.group(1)), new BlockId(Integer.parseInt(name.group(2)),
                        Long.parseLong(name.group(3))), Long.parseLong(name.group(4)))));
    }

    /** How many summaries it has taken. That only grows. */
    public int size() {
        return size;
    }

    /** It is safely stored when this returns. */
    public void put(SummaryPacket packet) {
        if (labelOf(packet.id().first()).filter(label -> label.readings() >= packet.readings()).isEmpty()) {
            BinaryWriter content = new BinaryWriter();
            format.write(packet, List.of(), content);
            store.write(name(packet.id()), content.finish());
            note(packet.id());
        }
    }

    /** Those of the areas from one to another, the latest first. */
    public List<SummaryId> labels(int from, int to) {
        return labels.values().stream().filter(label -> label.area() >= from && label.area() <= to)
                .sorted(Comparator.comparingInt(SummaryId::area).reversed()).toList();
    }

    public Optional<SummaryId> labelOf(BlockId first) {
        return Optional.ofNullable(labels.get(first));
    }

    /** Empty if its file is gone or damaged. A watcher that needs it then finds it missing. */
    public Optional<SummaryPacket> read(SummaryId label) {
        try {
            return store.read(name(label)).map(bytes -> format.packet(new BinaryReader(bytes), part -> null));
        } catch (InvalidMessageException e) {
            return Optional.empty();
        }
    }

    private void note(SummaryId label) {
        labels.merge(label.first(), label, (one, other) -> one.readings() > other.readings() ? one : other);
        size++;
    }

    private static String name(SummaryId label) {
        return StateFiles.stem(label) + ".retired";
    }
}
