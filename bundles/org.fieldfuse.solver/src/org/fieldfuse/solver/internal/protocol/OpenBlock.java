package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import org.apache.commons.math3.util.ResizableDoubleArray;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.summary.Columns;
import org.fieldfuse.solver.internal.summary.GrowingBlock;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** The readings that an agent has taken in one area, and not yet given up for their summary. */
final class OpenBlock {
    private final int area;
    private final BlockId id;
    private final SupportSet support;
    private final GrowingBlock factor;
    private final List<double[]> places = new ArrayList<>();
    private final ResizableDoubleArray values = new ResizableDoubleArray();
    private final ResizableDoubleArray noises = new ResizableDoubleArray();
    private SummaryPacket draft;

    OpenBlock(int area, BlockId id, SupportSet support, Columns columns) {
        this.area = area;
        this.id = id;
        this.support = support;
        factor = new GrowingBlock(support, columns);
    }

    void add(double[] place, double value, double noise) {
        places.add(place);
        values.addElement(value);
        noises.addElement(noise);
        draft = null;
    }

    int size() {
        return places.size();
    }

    KeptBlock readings() {
        return new KeptBlock(id, area, first(size()));
    }

    /** The summary so far, which is contained in all later ones. Most drafts are never computed. */
    SummaryPacket draft() {
        int count = size();
        if (draft == null) {
            draft = new SummaryPacket(new SummaryId(area, id, count), BlockSet.of(id), support,
                    () -> factor.summarise(first(count)));
        }
        return draft;
    }

    private Readings first(int count) {
        double[] noise = Arrays.copyOf(noises.getElements(), count);
        return new Readings(Points.of(support.points().dimension(), places.subList(0, count)),
                Arrays.copyOf(values.getElements(), count), Arrays.stream(noise).allMatch(n -> n == 0) ? null : noise);
    }
}
