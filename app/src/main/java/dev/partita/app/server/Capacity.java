package dev.partita.app.server;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** The places of requests that are whole, and the memory of bodies and answers. A body that is still arriving has no place. */
final class Capacity {
    /** Claims this small may use a reserve, so that large ones cannot shut them out. */
    private static final long SMALL = 1 << 18;

    private final long budget;
    private final Semaphore places;
    private final Set<Upload> uploads = ConcurrentHashMap.newKeySet();
    private long held;

    Capacity(ServerLimits limits, long budget) {
        this.budget = budget;
        places = new Semaphore(limits.workers() + limits.queue());
    }

    boolean takePlace() {
        return places.tryAcquire();
    }

    void leavePlace() {
        places.release();
    }

    Set<Upload> uploads() {
        return uploads;
    }

    /** The memory that one request holds. */
    final class Claim {
        private long bytes;
        private boolean closed;

        /** When memory is short, stalled uploads give theirs up. */
        boolean resize(long wanted) {
            if (tryResize(wanted)) {
                return true;
            }
            uploads.forEach(Upload::endIfStalled);
            return tryResize(wanted);
        }

        private boolean tryResize(long wanted) {
            synchronized (Capacity.this) {
                if (closed
                        || (wanted > bytes
                                && held + wanted - bytes > (wanted <= SMALL ? budget + budget / 8 : budget))) {
                    return false;
                }
                held += wanted - bytes;
                bytes = wanted;
                return true;
            }
        }

        void close() {
            synchronized (Capacity.this) {
                held -= bytes;
                bytes = 0;
                closed = true;
            }
        }
    }
}
