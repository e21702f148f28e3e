package org.fieldfuse.solver.internal.protocol;

import org.fieldfuse.solver.internal.gp.Readings;

/** Raw readings that their agent kept, to predict with own data. */
public record KeptBlock(BlockId id, int area, Readings readings) {
}
