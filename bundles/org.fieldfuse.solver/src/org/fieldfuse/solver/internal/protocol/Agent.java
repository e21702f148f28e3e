package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

import org.fieldfuse.solver.internal.summary.Columns;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** A mobile sensor. It summarises its readings a block at a time: one visit to one area, split at the limit. */
public abstract class Agent {
    /** The area of an agent that has not started. */
    public static final int NOWHERE = -1;

    final int id;
    final Rules rules;
    final Journal journal;
    final Columns columns;
    /** Makes an area's support set from the design, which every agent knows. */
    final IntFunction<SupportSet> design;
    /** By area, the count that its next block gets, if blocks are numbered by area. */
    final Map<Integer, Integer> blockCounts = new TreeMap<>();
    int area = NOWHERE;
    SupportSet support;
    int blocksOpened;
    /** Null if there is none. */
    OpenBlock open;

    private final List<KeptBlock> kept = new ArrayList<>();

    /** All that an agent starts with. */
    public record Setup(int id, Rules rules, IntFunction<SupportSet> design, Transport transport, Journal journal,
            Columns columns) {

        /** For summaries of the readings alone. */
        public Setup(int id, Rules rules, IntFunction<SupportSet> design, Transport transport, Journal journal) {
            this(id, rules, design, transport, journal, Columns.NONE);
        }
    }

    Agent(Setup setup) {
        id = setup.id();
        rules = setup.rules();
        design = setup.design();
        journal = setup.journal();
        columns = setup.columns();
    }

    /** It has closed its block, and come to {@link #area} from another or from nowhere. */
    abstract void enter(int previous);

    /** Takes a summary into this agent's care. */
    abstract void hold(SummaryPacket packet);

    /** The summaries of closed blocks that it answers for. */
    abstract List<SummaryPacket> held();

    /** How many summaries it stores. */
    int summaries() {
        return held().size();
    }

    /** Where it is, or {@link #NOWHERE}. */
    public int area() {
        return area;
    }

    /**
     * Takes a reading in an area. Its place may go on with covariates. A full block is closed by the reading after it,
     * so that there is always own data.
     */
    public void sense(int where, double[] place, double value, double noise) {
        if (closesBlock(where)) {
            closeBlock();
        }
        if (where != area) {
            int previous = area;
            if (previous != NOWHERE) {
                log(Event.Kind.LEAVE, previous);
            }
            area = where;
            log(Event.Kind.ENTER, area);
            enter(previous);
        }
        if (open == null) {
            open = new OpenBlock(area, new BlockId(id, nextNumber()), support, columns);
        }
        open.add(place, value, noise);
    }

    /** Whether a reading in this area would start a block. */
    boolean closesBlock(int where) {
        return where != area || open != null && open.size() >= rules.blockLimit();
    }

    /** Summarises the open block, and drops its readings unless the rules keep them. */
    void closeBlock() {
        if (open == null) {
            return;
        }
        SummaryPacket draft = open.draft();
        hold(new SummaryPacket(draft.area(), draft.content(), draft.blocks()));
        log(Event.Kind.SUMMARISE, draft.area());
        if (rules.keep() != Rules.Keep.ALL) {
            kept.clear();
        }
        if (rules.keep() != Rules.Keep.NONE) {
            kept.add(open.readings());
        }
        open = null;
    }

    List<KeptBlock> kept() {
        return kept;
    }

    void log(Event.Kind kind, int where) {
        journal.event(id, kind, where, -1, 0);
    }

    /** An area's count starts at that of all blocks, so it may be forgotten and still never repeat a number. */
    private long nextNumber() {
        int opened = blocksOpened++;
        return rules.numbersByArea() ? BlockId.inArea(area, blockCounts.merge(area, opened + 1, (next, fresh) -> next
                + 1) - 1) : opened;
    }
}
