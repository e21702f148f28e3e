package org.fieldfuse.mqtt.internal.message;

import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Parcel;

/**
 * Names a summary. Summaries are only ever added to each other, and each at most once, so two of them either have no
 * block in common or one contains the other. A block and a count of readings therefore tell one from all others.
 */
public record Label(int area, BlockId first, long readings) {
    public static Label of(Parcel parcel) {
        return new Label(parcel.area(), parcel.blocks().get(0), parcel.footprint().readings());
    }
}
