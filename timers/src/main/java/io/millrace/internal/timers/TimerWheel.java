package io.millrace.internal.timers;

import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.snapshot.Snapshot;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * A hierarchical timing wheel over all of {@code long}. It fires by timestamp, and ties in the order they were set.
 *
 * <p>Read a timestamp as eleven digits in base 64. A timer lies on the level of the highest digit in which it differs
 * from the cursor, in the slot of its own digit there. So every timer on one level is due before any on the next, and
 * the next one is always in the lowest occupied slot of the lowest occupied level, which two bitmaps give at once. If
 * that is level 0, the slot's timers share one timestamp. Otherwise the cursor jumps to the slot's earliest timestamp,
 * which spreads its timers over the levels below and moves no other. A timer moves at most ten times, and a jump in
 * time costs nothing by itself.
 *
 * <p>A slot with many timers has been {@linkplain Dial divided} already, and becomes the level below as it is. So no
 * call takes long, however many timers there are.
 *
 * <p>Equal timestamps are always in the same slot, and slots are first in, first out, which keeps the order of ties.
 */
final class TimerWheel {
    private static final int LEVELS = (Long.SIZE + Dial.DIGIT_BITS - 1) / Dial.DIGIT_BITS;
    private static final int NONE = RowPool.NONE;

    private final TimerRows timers;
    private final OverdueTimers overdue;
    private final Dial[] levels = new Dial[LEVELS];
    private int occupiedLevels;
    private long cursor = Long.MIN_VALUE;

    /** While there are overdue timers: no later than the earliest. */
    private long earliestOverdue;

    TimerWheel(TimerRows timers, MemoryAccount account) {
        this.timers = timers;
        this.overdue = new OverdueTimers(timers, account);
        Arrays.setAll(levels, level -> new Dial(level, timers));
    }

    void add(int timer) {
        long timestamp = timers.timestamp(timer);
        if (timestamp < cursor) {
            earliestOverdue = overdue.isEmpty() ? timestamp : Math.min(earliestOverdue, timestamp);
            overdue.add(timer);
        } else {
            link(timer, timestamp);
        }
    }

    void remove(int timer) {
        long timestamp = timers.timestamp(timer);
        if (timestamp < cursor) {
            overdue.remove(timer);
        } else {
            Dial dial = levels[levelOf(timestamp)];
            dial.unlink(timer, timestamp);
            noteIfEmpty(dial);
        }
    }

    /** A time before which no timer is due: {@code Long.MAX_VALUE} if there are none. */
    long nextDue() {
        if (!overdue.isEmpty()) {
            return timers.timestamp(overdue.first());
        }
        return occupiedLevels == 0 ? Long.MAX_VALUE : lowest().earliestIn(lowest().firstSlot());
    }

    /** Like {@link #nextDue}, of a wheel that has timers, from the heap alone and on any thread. */
    long peekNextDue() {
        if (!overdue.isEmpty()) {
            return earliestOverdue;
        }
        for (Dial dial : levels) {
            if (!dial.isEmpty()) {
                return dial.earliestIn(dial.firstSlot());
            }
        }
        // The owner is moving them between slots.
        return cursor;
    }

    /** The next timer, which stays in the wheel, if it is at or before {@code time}; or else {@link RowPool#NONE}. */
    int firstDue(long time) {
        if (!overdue.isEmpty()) {
            return timers.timestamp(overdue.first()) <= time ? overdue.first() : NONE;
        }
        while (occupiedLevels != 0) {
            Dial dial = lowest();
            int slot = dial.firstSlot();
            if (dial.earliestIn(slot) > time) {
                break;
            }
            cursor = dial.earliestIn(slot);
            if (dial.level == 0) {
                return dial.headOf(slot);
            }
            spread(dial, slot);
        }
        return NONE;
    }

    /** The first timer of each list. */
    int[] slotHeads() {
        IntArrayList found = new IntArrayList();
        for (Dial dial : levels) {
            dial.forEachHead(found::addInt);
        }
        return found.toIntArray();
    }

    OverdueTimers.Frozen freezeOverdue(Snapshot into) {
        return overdue.freeze(into);
    }

    /** Moves the timers of the slot that the cursor has entered to the levels below, which are empty. */
    private void spread(Dial dial, int slot) {
        Dial finer = dial.vacate(slot);
        noteIfEmpty(dial);
        if (finer == null) {
            for (int timer = dial.headOf(slot); timer != NONE; ) {
                int next = timers.next(timer);
                link(timer, timers.timestamp(timer));
                timer = next;
            }
            return;
        }
        levels[finer.level] = finer;
        occupiedLevels |= 1 << finer.level;
        if (finer.level > 0 && finer.isOccupied(finer.slotOf(cursor))) {
            spread(finer, finer.slotOf(cursor));
        }
    }

    private void link(int timer, long timestamp) {
        int level = levelOf(timestamp);
        levels[level].link(timer, timestamp);
        occupiedLevels |= 1 << level;
    }

    private void noteIfEmpty(Dial dial) {
        if (dial.isEmpty()) {
            occupiedLevels &= ~(1 << dial.level);
        }
    }

    private Dial lowest() {
        return levels[Integer.numberOfTrailingZeros(occupiedLevels)];
    }

    private int levelOf(long timestamp) {
        return (Long.SIZE - 1 - Long.numberOfLeadingZeros((timestamp ^ cursor) | 1)) / Dial.DIGIT_BITS;
    }
}
