package org.fieldfuse.solver.internal.protocol;

import java.util.List;

import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.internal.summary.Transfer;

/**
 * Algorithm 1: the agent carries one summary, and transfers it whenever its support set changes. With one support set
 * for all areas it never does, and is the agent of GP-DDF. It hears of others only at prediction time.
 */
public final class EagerAgent extends Agent {
    private SummaryPacket carried;

    public EagerAgent(Setup setup) {
        super(setup);
    }

    @Override
    void enter(int previous) {
        switchTo(design.apply(area));
    }

    /** Changes to another support set, of any size, without the readings. */
    void switchTo(SupportSet next) {
        closeBlock();
        if (carried != null && next != support) {
            journal.transfer(id, carried, area, next);
            log(Event.Kind.TRANSFER, area);
            carried = new SummaryPacket(area, new Transfer(carried.summary()).to(next),
                    carried.lossStatistics().moved(support, next), carried.blocks());
            // Definition 5 needs a block's own summary to be in the sum, and now only its transfer is.
            kept().clear();
        }
        support = next;
    }

    @Override
    void hold(SummaryPacket packet) {
        carried = carried == null ? packet : packet.plus(carried);
    }

    @Override
    List<SummaryPacket> held() {
        return carried == null ? List.of() : List.of(carried);
    }
}
