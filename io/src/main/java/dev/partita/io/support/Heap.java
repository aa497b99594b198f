package dev.partita.io.support;

/** How the heap is shared out. A heap that fills up would fail whichever thread next allocates, not the one at fault. */
public final class Heap {
    private Heap() {}

    /** The most that the text of requests, read or unread, and their answers may take together. */
    public static long forRequests() {
        return Runtime.getRuntime().maxMemory() / 5 * 3;
    }

    /** Fails the caller while the others still have room. */
    public static void requireRoom() {
        if (isNearlyFull()) {
            System.gc();
            if (isNearlyFull()) {
                throw new OutOfMemoryError("The heap is nearly full.");
            }
        }
    }

    private static boolean isNearlyFull() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 8 * 7;
    }
}
