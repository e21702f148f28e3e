package org.fieldfuse.mqtt.internal.team;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.fieldfuse.mqtt.internal.broker.Client;
import org.fieldfuse.mqtt.internal.message.Pieces;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.Transport;

/**
 * Sends long messages no faster than the connection carries them, so that short ones are not stuck behind. It follows
 * them with a mark to its own inbox. A connection keeps its order, so when the mark is back, all that was sent before
 * it
 * has reached the broker, and all that the broker had for this node has arrived.
 */
final class Link {
    private static final int MARK = 1 + 2 * Long.BYTES;
    /** Bounds of the bytes that may be on their way. */
    private static final long LEAST_WINDOW = 8 << 10;
    private static final long MOST_WINDOW = 4 << 20;
    /** In milliseconds: the round trips at which the window grows and shrinks. */
    private static final long QUICK = 500;
    private static final long SLOW = 2000;
    private static final long MARK_PAUSE = 1000;

    private final TeamContext context;
    private final String inbox;
    private final Function<TeamMessage.Piece, byte[]> framing;
    private final SizeLimit limit;
    private final Deque<Waiting> queue = new ArrayDeque<>();
    private final Map<Object, Flight> flights = new HashMap<>();
    private Client.Publisher publisher;
    private long window = LEAST_WINDOW;
    private long sent;
    private long landed;
    private long lastMark = Long.MIN_VALUE;
    private long lastEcho = Long.MIN_VALUE;
    private boolean isMarkOut;
    private boolean wantsMark;
    /** The length of the probe that is out, or 0; and how many bytes had been sent with it. */
    private int probe;
    private long probeEnd;

    /** A message, of which the bytes before an offset have gone. */
    private record Waiting(String topic, byte[] message, Object key, int offset) {
    }

    /** A message that ends with this byte of all that were sent, and when it was known to have landed. */
    private record Flight(long end, long landedAt) {
    }

    Link(TeamContext context, String inbox, Function<TeamMessage.Piece, byte[]> framing) {
        this.context = context;
        this.inbox = inbox;
        this.framing = framing;
        limit = new SizeLimit(context);
    }

    SizeLimit limit() {
        return limit;
    }

    /** The connection, or null when it is lost. What was on its way is forgotten. */
    void use(Client.Publisher next) {
        if (probe > 0) {
            limit.lost(probe);
        }
        publisher = next;
        probe = 0;
        landed = sent;
        isMarkOut = false;
        queue.clear();
        flights.clear();
    }

    boolean hasRoom() {
        return queue.isEmpty();
    }

    /** Whether a message of this key is on its way, or arrived so lately that a request for it may have crossed it. */
    boolean isInFlight(Object key) {
        return flights.containsKey(key);
    }

    /** Seals and sends a message, not retained. The key, which may be null, names it for {@link #isInFlight}. */
    void send(String topic, byte[] message, Object key) {
        if (context.codec().sealedLength(message) <= SizeLimit.SAFE) {
            publish(topic, message);
            return;
        }
        queue.add(new Waiting(topic, message, key, 0));
        if (key != null) {
            flights.put(key, new Flight(Long.MAX_VALUE, Long.MAX_VALUE));
        }
        flush();
    }

    /** Whether the broker takes a message of this length. If that is not known, it is found out. */
    boolean allows(int length) {
        if (!limit.isProven(length) && probe == 0 && !limit.isRefused(length)) {
            probe = limit.probeFor(length);
            sent += probe;
            probeEnd = sent;
            mark(probe);
            mark(MARK);
        }
        return limit.isProven(length);
    }

    /** A message as it goes: whole, or in pieces. */
    List<byte[]> split(byte[] message) {
        return IntStream.iterate(0, offset -> offset < message.length, offset -> offset + step(message))
                .mapToObj(offset -> part(message, offset)).toList();
    }

    /** Whether a mark that was sent at this time or later is back. If not, one is sent. */
    boolean hasEchoed(long time) {
        wantsMark |= lastEcho < time;
        return lastEcho >= time;
    }

    /** Says whether a message in the inbox was a mark. No other starts with a zero. */
    boolean receive(byte[] payload) {
        if (payload.length < MARK || payload[0] != 0) {
            return false;
        }
        long time = Math.min(context.now(), ByteBuffer.wrap(payload).getLong(1));
        long bytes = Math.min(sent, ByteBuffer.wrap(payload).getLong(1 + Long.BYTES));
        limit.arrived(payload.length);
        if (probe > 0 && bytes >= probeEnd) {
            if (!limit.isProven(probe)) {
                limit.lost(probe);
            }
            probe = 0;
        }
        long trip = context.now() - time;
        window = trip > SLOW ? Math.max(LEAST_WINDOW, window / 2)
                : trip < QUICK && bytes - landed >= window / 2 ? Math.min(MOST_WINDOW, 2 * window) : window;
        landed = Math.max(landed, bytes);
        lastEcho = Math.max(lastEcho, time);
        isMarkOut &= time < lastMark;
        flights.replaceAll((key, flight) -> flight.end() > landed ? flight : new Flight(flight.end(),
                Math.min(flight.landedAt(), context.now())));
        return true;
    }

    void tick() {
        long now = context.now();
        flights.values().removeIf(flight -> flight.landedAt() <= now - MARK_PAUSE);
        flush();
        boolean isNeeded = wantsMark || probe > 0 || sent - landed >= window / 2 || sent > landed && lastMark <= now
                - MARK_PAUSE;
        if (isNeeded && (!isMarkOut || lastMark <= now - Transport.RETRY)) {
            mark(MARK);
        }
    }

    private void flush() {
        while (!queue.isEmpty() && sent - landed < window) {
            Waiting next = queue.peek();
            byte[] part = part(next.message(), next.offset());
            int length = context.codec().sealedLength(part);
            if (!allows(length)) {
                return;
            }
            publish(next.topic(), part);
            sent += length;
            queue.pop();
            int end = next.offset() + step(next.message());
            if (end < next.message().length) {
                queue.push(new Waiting(next.topic(), next.message(), next.key(), end));
            } else {
                flights.computeIfPresent(next.key(), (key, flight) -> new Flight(sent, Long.MAX_VALUE));
            }
        }
    }

    private void publish(String topic, byte[] message) {
        publisher.publish(new Client.Publication(topic, context.codec().seal(topic, message), false));
    }

    private int step(byte[] message) {
        return Math.min(message.length, limit.piece());
    }

    private byte[] part(byte[] message, int offset) {
        return step(message) == message.length ? message : framing.apply(Pieces.of(message, offset, step(message)));
    }

    private void mark(int length) {
        lastMark = context.now();
        isMarkOut = true;
        wantsMark = false;
        publisher.publish(new Client.Publication(inbox, ByteBuffer.allocate(length).put((byte) 0).putLong(lastMark)
                .putLong(sent).array(), false));
    }
}
