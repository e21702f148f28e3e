package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;

import org.apache.commons.math3.util.ResizableDoubleArray;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** A mobile sensor. It holds its own state alone, and acts when told that a round has come or a message has. */
public abstract class Agent {
    /** The area of an agent that has not started. */
    static final int NOWHERE = -1;

    final int id;
    final Rules rules;
    final Transport transport;
    final Journal journal;
    /** Makes an area's support set from the design, which every agent knows. */
    final IntFunction<SupportSet> design;
    int area = NOWHERE;
    SupportSet support;
    int blocksClosed;

    private final List<double[]> places = new ArrayList<>();
    private final List<KeptBlock> kept = new ArrayList<>();
    private final ResizableDoubleArray values = new ResizableDoubleArray();
    private final ResizableDoubleArray noises = new ResizableDoubleArray();

    /** The rounds of a move. All agents that move in a step go through them together. */
    enum Round {
        ANNOUNCE_LEAVING, LEAVE, ANNOUNCE_ENTERING, CLAIM, SETTLE
    }

    /** All that an agent starts with. */
    public record Setup(int id, int teamSize, Rules rules, IntFunction<SupportSet> design, Transport transport,
            Journal journal) {
    }

    Agent(Setup setup) {
        id = setup.id();
        rules = setup.rules();
        design = setup.design();
        transport = setup.transport();
        journal = setup.journal();
    }

    /** Takes one round of a move to another area. */
    abstract void move(Round round, int destination);

    abstract void receive(Message message);

    /** Takes a summary into this agent's care. */
    abstract void hold(SummaryPacket packet);

    /** The summaries that count as this agent's. */
    abstract Collection<SummaryPacket> packets();

    /** How many summaries it stores. */
    int summaries() {
        return packets().size();
    }

    /** A round after others have failed. */
    void recover() {
    }

    /** The last round of a step. */
    void replicate() {
    }

    /** Takes a reading, and says whether that has filled the block. */
    boolean sense(double[] place, double value, double noise) {
        places.add(place);
        values.addElement(value);
        noises.addElement(noise);
        return places.size() >= rules.blockLimit();
    }

    /** Summarises the readings since the last block, and drops them unless the rules keep them. */
    void closeBlock() {
        if (places.isEmpty()) {
            return;
        }
        Readings readings = open();
        hold(summarise(readings));
        BlockId name = new BlockId(id, blocksClosed++);
        places.clear();
        for (ResizableDoubleArray numbers : List.of(values, noises)) {
            numbers.clear();
            numbers.contract();
        }
        log(Event.Kind.SUMMARISE, area);
        if (rules.keep() != Rules.Keep.ALL) {
            kept.clear();
        }
        if (rules.keep() != Rules.Keep.NONE) {
            kept.add(new KeptBlock(name, area, readings));
        }
    }

    int unsummarised() {
        return places.size();
    }

    /** The readings since the last block. */
    Readings open() {
        double[] noise = noises.getElements();
        return new Readings(Points.of(places.isEmpty() ? 0 : support.points().dimension(), places),
                values.getElements(),
                Arrays.stream(noise).allMatch(n -> n == 0) ? null : noise);
    }

    /** The summary of some readings as the next block. */
    SummaryPacket summarise(Readings readings) {
        Block block = new Block(support, readings);
        return new SummaryPacket(area, block.summary(), block.lossStatistics(), List.of(new BlockId(id, blocksClosed)));
    }

    /** The exchange at prediction time. Backups are shared too, or their areas would be missing from the map. */
    void share() {
        for (SummaryPacket packet : packets()) {
            Message.Share message = new Message.Share(id, packet);
            transport.share(message);
            journal.event(id, Event.Kind.SHARE, packet.area(), -1, message.bytes());
        }
    }

    List<KeptBlock> kept() {
        return kept;
    }

    void log(Event.Kind kind, int where) {
        journal.event(id, kind, where, -1, 0);
    }
}
