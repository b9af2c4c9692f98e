package io.millrace.internal.intervaljoin;

import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.timers.TimerQueue;
import java.util.Arrays;

/**
 * Which keys to look at once a time has passed. Keys that are due together share a batch, and only a batch has a timer,
 * so a reminder in a busy stream costs four bytes and one store.
 *
 * <pre>
 * batch: | count: 4 | rows of keys: 4 each ... |
 * </pre>
 *
 * <p>Unlike timers, reminders are neither unique nor can they be deleted, and their order has no effect on results.
 */
final class Reminders {
    static final int BATCH_KEYS = 15;

    private static final int COUNT = 0;
    private static final int KEYS = COUNT + Integer.BYTES;
    private static final int OPEN_BATCHES = 256;

    private final Column batches;
    private final RowPool pool;
    private final TimerQueue timers;
    private final int grainShift;

    // The batches that still have room, direct-mapped by time. One that is pushed out just stays partly filled.
    private final int[] openBatches = new int[OPEN_BATCHES];
    private final long[] openTimes = new long[OPEN_BATCHES];

    /** A reminder comes up to {@code toleranceMillis} late, which lets those of a sparse stream share batches too. */
    Reminders(MemoryAccount account, long toleranceMillis) {
        batches = new Column(account, KEYS + BATCH_KEYS * Integer.BYTES);
        pool = new RowPool(batches);
        timers = new TimerQueue(account);
        grainShift = Long.SIZE - 1 - Long.numberOfLeadingZeros(toleranceMillis | 1);
        Arrays.fill(openBatches, RowPool.NONE);
    }

    void add(int key, long time) {
        long due = time | ((1L << grainShift) - 1);
        int slot = slotOf(due);
        if (openBatches[slot] == RowPool.NONE || openTimes[slot] != due) {
            open(slot, due);
        }
        long batch = batches.write(openBatches[slot]);
        int count = Native.getInt(batch + COUNT);
        Native.putInt(batch + KEYS + (long) count * Integer.BYTES, key);
        Native.putInt(batch + COUNT, count + 1);
        if (count + 1 == BATCH_KEYS) {
            openBatches[slot] = RowPool.NONE;
        }
    }

    /** Moves the keys of one batch that is due at {@code time} into {@code keys}. Returns their number, or 0. */
    int poll(long time, int[] keys) {
        if (!timers.poll(time)) {
            return 0;
        }
        int row = timers.dueOwner();
        int slot = slotOf(timers.dueTimestamp());
        if (openBatches[slot] == row) {
            openBatches[slot] = RowPool.NONE;
        }
        long batch = batches.read(row);
        int count = Native.getInt(batch + COUNT);
        for (int i = 0; i < count; i++) {
            keys[i] = Native.getInt(batch + KEYS + (long) i * Integer.BYTES);
        }
        pool.giveBack(row);
        return count;
    }

    private void open(int slot, long due) {
        int row = pool.take();
        Native.putInt(batches.write(row) + COUNT, 0);
        timers.add(row, due);
        openBatches[slot] = row;
        openTimes[slot] = due;
    }

    private int slotOf(long due) {
        return (int) (due >> grainShift) & (OPEN_BATCHES - 1);
    }
}
