package org.fieldfuse.solver.internal.method;

import java.util.function.Consumer;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;

/** Brings to an area's support set what the summaries of other areas say. Safe to share among threads. */
interface Delivery {
    /** Summaries on the area's set, to be added to its own. It tells of each packet that it {@code transfers}. */
    Stream<LocalSummary> to(int area, Consumer<SummaryPacket> transfers);
}
