package dev.partita.app.server;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/** Gathers a body as its pieces arrive, holding no thread between them. */
final class Upload {
    /** How much of a refused body is read and discarded, so that its sender gets to see the refusal. */
    private static final long MOST_DISCARDED = 64L << 20;

    private static final long STALLED_NANOS = 1_000_000_000L;

    enum Outcome {
        WHOLE,
        TOO_LARGE,
        NO_MEMORY,
        BROKEN_OFF
    }

    /** {@code drained} tells whether the connection is ready for another request. */
    interface Receiver {
        void receive(Outcome outcome, byte[] body, boolean drained);
    }

    private final Request request;
    private final int most;
    private final Capacity capacity;
    private final Capacity.Claim claim;
    private final Receiver receiver;
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile byte[] body = new byte[0];
    private volatile Outcome outcome = Outcome.WHOLE;
    private volatile long lastArrival = System.nanoTime();
    private volatile Scheduler.@Nullable Task deadline;
    private long length;

    Upload(Request request, int most, Capacity capacity, Capacity.Claim claim, Receiver receiver) {
        this.request = request;
        this.most = most;
        this.capacity = capacity;
        this.claim = claim;
        this.receiver = receiver;
    }

    void start(Duration timeout) {
        if (request.getLength() > most) {
            outcome = Outcome.TOO_LARGE;
            if (request.getHeaders().contains("Expect", "100-continue")) {
                end(false);
                return;
            }
        }
        capacity.uploads().add(this);
        Duration wait = outcome == Outcome.WHOLE || timeout.toSeconds() < 2 ? timeout : Duration.ofSeconds(2);
        deadline = request.getComponents().getScheduler().schedule(() -> end(false), wait);
        read();
    }

    void endIfStalled() {
        if (body.length > 0 && System.nanoTime() - lastArrival > STALLED_NANOS) {
            outcome = Outcome.NO_MEMORY;
            end(false);
        }
    }

    private void read() {
        while (!ended.get()) {
            Content.Chunk piece = request.read();
            if (piece == null) {
                request.demand(this::read);
                return;
            }
            lastArrival = System.nanoTime();
            boolean failed = Content.Chunk.isFailure(piece);
            boolean last = piece.isLast();
            keep(piece.getByteBuffer());
            piece.release();
            if (failed || last || length > most + MOST_DISCARDED) {
                end(last && !failed);
            }
        }
    }

    /** Room is claimed for what has come, never for what the header promises. */
    private void keep(ByteBuffer piece) {
        long total = length + piece.remaining();
        byte[] kept = body;
        if (total > most) {
            outcome = Outcome.TOO_LARGE;
        } else if (outcome == Outcome.WHOLE && total > kept.length) {
            int room = (int) Math.max(total, Math.min(request.getLength() < 0 ? most : request.getLength(), 2 * total));
            kept = grown(kept, room);
        }
        if (outcome == Outcome.WHOLE) {
            piece.get(kept, (int) length, piece.remaining());
            body = kept;
        } else {
            body = new byte[0];
            claim.resize(0);
        }
        length = total;
    }

    private byte[] grown(byte[] kept, int room) {
        try {
            if (claim.resize((long) room + kept.length)) {
                return Arrays.copyOf(kept, room);
            }
        } catch (OutOfMemoryError full) {
            // The refusal follows.
        }
        outcome = Outcome.NO_MEMORY;
        return kept;
    }

    private void end(boolean drained) {
        if (ended.getAndSet(true)) {
            return;
        }
        capacity.uploads().remove(this);
        Scheduler.Task timer = deadline;
        if (timer != null) {
            timer.cancel();
        }
        byte[] kept = body;
        body = new byte[0];
        if (outcome == Outcome.WHOLE && drained) {
            receiver.receive(outcome, kept.length == length ? kept : Arrays.copyOf(kept, (int) length), true);
        } else {
            claim.close();
            receiver.receive(outcome == Outcome.WHOLE ? Outcome.BROKEN_OFF : outcome, new byte[0], drained);
        }
    }
}
