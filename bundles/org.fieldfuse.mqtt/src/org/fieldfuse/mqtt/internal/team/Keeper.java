package org.fieldfuse.mqtt.internal.team;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

import org.fieldfuse.mqtt.internal.message.Label;
import org.fieldfuse.mqtt.internal.message.Letter;
import org.fieldfuse.mqtt.internal.message.Standing;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Parcel;

/**
 * The replicas that an agent keeps of others' summaries. They are never added to anything. While their owner is dead
 * they are offered in its place, so an owner that was only away can come back, and nothing counts twice.
 */
final class Keeper {
    private final Node node;
    private final int copies;
    private final SortedMap<Integer, Shelf> shelves = new TreeMap<>();
    private final Requests requests;

    Keeper(Node node, int replication, Map<Integer, List<Parcel>> stored) {
        this.node = node;
        copies = replication - 1;
        requests = new Requests(node);
        stored.forEach((owner, parcels) -> parcels.forEach(shelf(owner)::add));
    }

    Requests requests() {
        return requests;
    }

    /** By owner. */
    Map<Integer, List<Parcel>> state() {
        Map<Integer, List<Parcel>> state = new TreeMap<>();
        shelves.forEach((owner, shelf) -> state.put(owner, shelf.parcels()));
        state.values().removeIf(List::isEmpty);
        return state;
    }

    /** Those of dead owners. */
    List<Parcel> adopted() {
        return shelves.entrySet().stream().filter(entry -> node.roster.living(entry.getKey()) == null)
                .flatMap(entry -> entry.getValue().parcels().stream()).toList();
    }

    /** The summaries of living owners that it has a copy of. */
    List<Standing.Copy> listed() {
        return shelves.keySet().stream().map(node.roster::living).filter(Objects::nonNull)
                .flatMap(owner -> owner.standing().replicated().stream().filter(shelves.get(owner.id())::covers)
                        .map(label -> new Standing.Copy(owner.id(), label))).toList();
    }

    /** Whether every keeper of an owner says that it has these. */
    boolean areKept(int owner, List<Label> labels) {
        return keepers(owner).stream().allMatch(keeper -> keeper != node.id && labels.stream().allMatch(
                label -> node.roster.living(keeper).standing().copies().contains(new Standing.Copy(owner, label))));
    }

    void ask() {
        for (Roster.Peer owner : copies == 0 ? List.<Roster.Peer>of() : node.roster.living().toList()) {
            if (isKeeperOf(owner.id())) {
                requests.ask(owner.id(), owner.standing().replicated().stream()
                        .filter(label -> !shelf(owner.id()).covers(label)).toList());
            }
        }
    }

    /** Says whether the copy was kept. One that is newer than its owner's status is not: that would prune it. */
    boolean accept(int from, Letter.Share share) {
        Roster.Peer owner = node.roster.living(from);
        if (owner == null || owner.status().serial() < share.serial() || !isKeeperOf(from)) {
            return false;
        }
        Set<BlockId> blocks = new HashSet<>(share.parcel().blocks());
        requests.answered(from, share.parcel());
        return owner.standing().replicated().stream().anyMatch(label -> blocks.contains(label.first()))
                && shelf(from).add(share.parcel());
    }

    /** Drops the copies that nobody can need, and says whether there were any. */
    boolean prune() {
        boolean changed = false;
        for (Roster.Peer owner : shelves.keySet().stream().map(node.roster::living).filter(Objects::nonNull).toList()) {
            Shelf shelf = shelves.get(owner.id());
            List<Label> listed = owner.standing().replicated();
            boolean relieved = !isKeeperOf(owner.id()) && areKept(owner.id(), listed);
            // A copy that its owner no longer lists may be part of a sum that has not been copied yet.
            changed |= shelf.removeIf(copy -> relieved || listed.stream().filter(label -> label.area() == copy.area())
                    .allMatch(label -> shelf.covers(label) && !copy.equals(shelf.counting(label.first()))));
            if (relieved) {
                shelves.remove(owner.id());
            }
        }
        return changed;
    }

    private boolean isKeeperOf(int owner) {
        return keepers(owner).contains(node.id);
    }

    private List<Integer> keepers(int owner) {
        return node.roster.keepers(owner, node.id, copies);
    }

    private Shelf shelf(int owner) {
        return shelves.computeIfAbsent(owner, key -> new Shelf());
    }
}
