package org.fieldfuse.mqtt.internal.team;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

import org.fieldfuse.mqtt.internal.message.Label;
import org.fieldfuse.mqtt.internal.message.Refusal;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Parcel;

/** Summaries that count no reading twice. Of two that share a block, the one that contains the other stays. */
final class Shelf {
    private final Map<Label, Parcel> parcels = new LinkedHashMap<>();
    private final Map<BlockId, Label> labels = new HashMap<>();

    /** Says whether the summary brought anything new. One that overlaps another in part is refused. */
    boolean add(Parcel parcel) {
        Label label = Label.of(parcel);
        List<Label> found = parcel.blocks().stream().map(labels::get).filter(Objects::nonNull).toList();
        Set<Label> overlapped = new HashSet<>(found);
        Refusal.unless(overlapped.stream().allMatch(other -> other.area() == label.area()),
                "its summary has a block of another area");
        if (overlapped.size() == 1 && found.size() == parcel.blocks().size()
                && found.get(0).readings() >= label.readings()) {
            return false;
        }
        Refusal.unless(overlapped.stream().mapToInt(other -> parcels.get(other).blocks().size()).sum() == found.size()
                && overlapped.stream().mapToLong(Label::readings).sum() <= label.readings(),
                "its summary overlaps another in part");
        overlapped.forEach(parcels::remove);
        parcels.put(label, parcel);
        parcel.blocks().forEach(block -> labels.put(block, label));
        return true;
    }

    /** The summary here that counts a block, or null. */
    Label counting(BlockId block) {
        return labels.get(block);
    }

    /** Whether all readings of a summary are counted here. */
    boolean covers(Label label) {
        Label here = labels.get(label.first());
        return here != null && here.readings() >= label.readings();
    }

    /** Says whether any was removed. */
    boolean removeIf(Predicate<Label> unwanted) {
        List<Label> doomed = parcels.keySet().stream().filter(unwanted).toList();
        doomed.forEach(label -> parcels.remove(label).blocks().forEach(labels::remove));
        return !doomed.isEmpty();
    }

    List<Parcel> parcels() {
        return List.copyOf(parcels.values());
    }

    long readings() {
        return parcels.keySet().stream().mapToLong(Label::readings).sum();
    }
}
