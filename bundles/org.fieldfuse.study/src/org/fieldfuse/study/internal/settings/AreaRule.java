package org.fieldfuse.study.internal.settings;

import java.util.List;
import java.util.function.Supplier;

import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.ListedAreas;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;

/** How a domain is cut into areas. */
public sealed interface AreaRule {

    static AreaRule of(AreaLayout layout) {
        if (layout instanceof GridAreas grid) {
            return new Grid(grid.getCounts());
        }
        return layout instanceof BalancedAreas balanced ? new Balanced(balanced.getCount())
                : new Listed(((ListedAreas) layout).getAreas().stream().map(Studies::box).toList());
    }

    /** The {@code reach} gives, for each input, the length that counts as one. */
    Partition cut(Box domain, Points places, Supplier<double[]> reach);

    /** As a study has it. */
    AreaLayout written();

    /** Equal cells. */
    record Grid(Tuple counts) implements AreaRule {

        @Override
        public Partition cut(Box domain, Points places, Supplier<double[]> reach) {
            return Partition.grid(domain, counts.ints());
        }

        @Override
        public AreaLayout written() {
            return Studies.grid(counts);
        }
    }

    /** Equal shares of the readings. */
    record Balanced(int count) implements AreaRule {

        @Override
        public Partition cut(Box domain, Points places, Supplier<double[]> reach) {
            return BalancedSplit.areas(domain, places, count, reach.get());
        }

        @Override
        public AreaLayout written() {
            return Studies.balanced(count);
        }
    }

    /** Boxes. */
    record Listed(List<Box> boxes) implements AreaRule {

        @Override
        public Partition cut(Box domain, Points places, Supplier<double[]> reach) {
            return new Partition(boxes);
        }

        @Override
        public AreaLayout written() {
            return Studies.listed(boxes);
        }
    }
}
