package io.millrace.internal.timers;

import io.millrace.internal.memory.RowPool;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The 64 slots of one digit of a timestamp. A slot is a list of timers in order of arrival. One that grows long is
 * divided into a dial of its own for the next digit, so no step ever has to move more than one short list.
 */
final class Dial {
    static final int DIGIT_BITS = 6;

    /** Moving this many timers takes a fraction of a millisecond. */
    static final int MAX_LIST = 8192;

    private static final int SLOTS = 1 << DIGIT_BITS;
    private static final int NONE = RowPool.NONE;

    final int level;

    private final TimerRows timers;
    private final int[] heads = new int[SLOTS];
    private final int[] tails = new int[SLOTS];
    private final int[] lengths = new int[SLOTS];

    /** By slot: no later than its earliest timer. Removal does not raise it. */
    private final long[] earliest = new long[SLOTS];

    private final @Nullable Dial[] divided = new Dial[SLOTS];
    private long occupied;

    /** {@code level} counts digits from the lowest. */
    Dial(int level, TimerRows timers) {
        this.level = level;
        this.timers = timers;
    }

    boolean isEmpty() {
        return occupied == 0;
    }

    boolean isOccupied(int slot) {
        return (occupied & 1L << slot) != 0;
    }

    int slotOf(long timestamp) {
        // Flipping the sign makes the top digit ascend from negative times to positive ones.
        return (int) ((timestamp ^ Long.MIN_VALUE) >>> (level * DIGIT_BITS)) & (SLOTS - 1);
    }

    /** Of a dial that is not empty. Another thread gets some slot, whatever happens meanwhile. */
    int firstSlot() {
        return Long.numberOfTrailingZeros(occupied) & (SLOTS - 1);
    }

    long earliestIn(int slot) {
        return earliest[slot];
    }

    /** The first timer of a slot that has not been divided. */
    int headOf(int slot) {
        return heads[slot];
    }

    void link(int timer, long timestamp) {
        int slot = slotOf(timestamp);
        int tail = NONE;
        if (!isOccupied(slot)) {
            occupied |= 1L << slot;
            heads[slot] = timer;
            lengths[slot] = 0;
            earliest[slot] = timestamp;
        } else {
            earliest[slot] = Math.min(earliest[slot], timestamp);
            Dial finer = divided[slot] == null && lengths[slot] == MAX_LIST && level > 0 ? divide(slot) : divided[slot];
            if (finer != null) {
                finer.link(timer, timestamp);
                return;
            }
            tail = tails[slot];
            timers.setNext(tail, timer);
        }
        timers.setPrevious(timer, tail);
        timers.setNext(timer, NONE);
        tails[slot] = timer;
        lengths[slot]++;
    }

    void unlink(int timer, long timestamp) {
        int slot = slotOf(timestamp);
        Dial finer = divided[slot];
        if (finer != null) {
            finer.unlink(timer, timestamp);
            if (finer.isEmpty()) {
                vacate(slot);
            }
            return;
        }
        int previous = timers.previous(timer);
        int next = timers.next(timer);
        if (previous == NONE) {
            heads[slot] = next;
        } else {
            timers.setNext(previous, next);
        }
        if (next == NONE) {
            tails[slot] = previous;
        } else {
            timers.setPrevious(next, previous);
        }
        if (--lengths[slot] == 0) {
            vacate(slot);
        }
    }

    /** Empties a slot, and returns the dial that it was divided into, if it was. If not, its list stays as it is. */
    @Nullable
    Dial vacate(int slot) {
        Dial finer = divided[slot];
        divided[slot] = null;
        occupied &= ~(1L << slot);
        return finer;
    }

    /** Gives the first timer of each list. */
    void forEachHead(IntConsumer visitor) {
        for (long rest = occupied; rest != 0; rest &= rest - 1) {
            int slot = Long.numberOfTrailingZeros(rest);
            Dial finer = divided[slot];
            if (finer == null) {
                visitor.accept(heads[slot]);
            } else {
                finer.forEachHead(visitor);
            }
        }
    }

    private Dial divide(int slot) {
        Dial finer = new Dial(level - 1, timers);
        for (int timer = heads[slot]; timer != NONE; ) {
            int next = timers.next(timer);
            finer.link(timer, timers.timestamp(timer));
            timer = next;
        }
        divided[slot] = finer;
        return finer;
    }
}
