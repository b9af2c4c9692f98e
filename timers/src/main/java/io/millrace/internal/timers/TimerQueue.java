package io.millrace.internal.timers;

import io.millrace.internal.fusion.Detour;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.snapshot.Snapshot;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Off-heap timers, at most one per owner and timestamp. They fire by timestamp, and ties in the order they were set.
 * The caller pulls them one by one, so it can stop anywhere, and may add and remove timers in between.
 *
 * <p>The {@link TimerWheel} has one entry for each timestamp, which stands for its {@linkplain OwnerSets set of
 * owners}. Once that set is full, and for as long as any of them remains, the timestamp's further timers get an entry
 * each. Those come later in the wheel than the set, which keeps the order of ties.
 */
public final class TimerQueue {
    /** The owner of the entries that stand for sets. Real owners are not negative. */
    static final int SET = -1;

    private static final int NONE = RowPool.NONE;
    private static final int WARM_FROM_TIMERS = 4096;
    private static final int RECENT_BITS = 9;

    private final @Nullable OwnerWarmer warmer;
    private final int[] nextOwners = new int[64];
    private final TimerRows entries;
    private final TimerWheel wheel;
    private final OwnerSets sets;

    // The sets of some timestamps that were lately used, or NONE.
    private final long[] recentTimestamps = new long[1 << RECENT_BITS];
    private final int[] recentSets = new int[1 << RECENT_BITS];

    /** The set that the last timer came from, for as long as it is sure to be the first in the wheel. */
    private int firing = NONE;

    // Most calls meet a set that stays. These take the others.
    private final Detour adding = new Detour(this::addAnyhow);
    private final Detour polling = new Detour(this::pollAnyhow);
    private int addedOwner;

    private long size;
    private int warmedOwners;
    private int dueOwner;
    private long dueTimestamp;

    public TimerQueue(MemoryAccount account) {
        this(account, null);
    }

    /** {@code warmer} is shown the owners of timers that are about to fire together, once there are many timers. */
    public TimerQueue(MemoryAccount account, @Nullable OwnerWarmer warmer) {
        this.warmer = warmer;
        entries = new TimerRows(account);
        wheel = new TimerWheel(entries, account);
        sets = new OwnerSets(account);
        Arrays.fill(recentSets, NONE);
    }

    public long size() {
        return size;
    }

    /** Sets a timer, and says whether it is new. */
    public boolean add(int owner, long timestamp) {
        int slot = recentSlot(timestamp);
        int set = recentSets[slot];
        if (set != NONE && recentTimestamps[slot] == timestamp) {
            OwnerSets.Outcome outcome = sets.addIfRoom(set, owner);
            if (outcome == OwnerSets.Outcome.ADDED) {
                size++;
                return true;
            }
            if (outcome == OwnerSets.Outcome.PRESENT) {
                return false;
            }
        }
        long before = size;
        addedOwner = owner;
        adding.take(timestamp);
        return size > before;
    }

    private void addAnyhow(long timestamp) {
        int owner = addedOwner;
        int set = setOf(timestamp);
        if (set == NONE) {
            sets.create(schedule(SET, timestamp), owner);
        } else {
            OwnerSets.Outcome outcome = sets.add(set, owner);
            if (outcome == OwnerSets.Outcome.PRESENT
                    || (outcome == OwnerSets.Outcome.NO_ROOM && !addOutside(set, owner, timestamp))) {
                return;
            }
        }
        size++;
    }

    /** Deletes a timer, and says whether it was there. */
    public boolean remove(int owner, long timestamp) {
        int set = setOf(timestamp);
        if (set == NONE) {
            return false;
        }
        if (sets.remove(set, owner)) {
            removedFrom(set);
            return true;
        }
        int entry = sets.outside(set) == 0 ? NONE : entries.find(owner, timestamp);
        if (entry != NONE) {
            removeOutside(set, entry);
        }
        return entry != NONE;
    }

    /** A time before which no timer is due: {@code Long.MAX_VALUE} if there are none. */
    public long nextDue() {
        return wheel.nextDue();
    }

    /** Like {@link #nextDue}, for any thread, and also once the memory has been freed. */
    public long peekNextDue() {
        return size == 0 ? Long.MAX_VALUE : wheel.peekNextDue();
    }

    /** Takes out the next timer at or before {@code time}, if there is one, for {@link #dueOwner} to describe. */
    public boolean poll(long time) {
        if (firing != NONE && dueTimestamp <= time && warmedOwners > 0) {
            int owner = sets.removeFirstOfSeveral(firing);
            if (owner >= 0) {
                warmedOwners--;
                dueOwner = owner;
                size--;
                return true;
            }
        }
        long before = size;
        polling.take(time);
        return size < before;
    }

    private void pollAnyhow(long time) {
        if (firing == NONE || dueTimestamp > time) {
            int entry = wheel.firstDue(time);
            if (entry == NONE) {
                return;
            }
            dueTimestamp = entries.timestamp(entry);
            dueOwner = entries.owner(entry);
            if (dueOwner != SET) {
                removeOutside(setOf(dueTimestamp), entry);
                return;
            }
            firing = entry;
        }
        if (--warmedOwners < 0) {
            warmNextOwners(firing);
        }
        dueOwner = sets.removeFirst(firing);
        removedFrom(firing);
    }

    public int dueOwner() {
        return dueOwner;
    }

    public long dueTimestamp() {
        return dueTimestamp;
    }

    /** The timers as they are now. */
    public FrozenTimers freeze(Snapshot into) {
        return new FrozenTimers(entries.freeze(into), wheel.freezeOverdue(into), wheel.slotHeads(), sets.freeze(into));
    }

    private void warmNextOwners(int set) {
        warmedOwners = nextOwners.length;
        if (warmer != null && size >= WARM_FROM_TIMERS) {
            int count = sets.peek(set, nextOwners);
            warmer.warm(nextOwners, count);
            warmedOwners = count - 1;
        }
    }

    /** Visits the timers in one row of the entries, if that is in use, and says whether there is such a row. */
    boolean visitRow(int row, FrozenTimers.Visitor visitor) throws IOException {
        if (!entries.holds(row)) {
            return false;
        }
        int owner = entries.owner(row);
        long timestamp = entries.timestamp(row);
        boolean inUse = entries.find(owner, timestamp) == row;
        if (inUse && owner != SET) {
            visitor.visit(owner, timestamp);
        } else if (inUse && !sets.isEmpty(row)) {
            sets.forEach(row, timestamp, visitor);
        }
        return true;
    }

    private int setOf(long timestamp) {
        int slot = recentSlot(timestamp);
        if (recentSets[slot] == NONE || recentTimestamps[slot] != timestamp) {
            recentTimestamps[slot] = timestamp;
            recentSets[slot] = entries.find(SET, timestamp);
        }
        return recentSets[slot];
    }

    /** The factor spreads timestamps that are whole seconds or minutes. */
    private static int recentSlot(long timestamp) {
        return ((int) timestamp * 0x9E3779B1) >>> (Integer.SIZE - RECENT_BITS);
    }

    private boolean addOutside(int set, int owner, long timestamp) {
        boolean isNew = entries.find(owner, timestamp) == NONE;
        if (isNew) {
            schedule(owner, timestamp);
            sets.addOutside(set, 1);
        }
        return isNew;
    }

    private int schedule(int owner, long timestamp) {
        if (timestamp < dueTimestamp) {
            firing = NONE;
        }
        int entry = entries.add(owner, timestamp);
        wheel.add(entry);
        return entry;
    }

    private void removedFrom(int set) {
        size--;
        if (sets.isEmpty(set)) {
            firing = NONE;
            wheel.remove(set);
            forgetIfUnused(set);
        }
    }

    private void removeOutside(int set, int entry) {
        size--;
        wheel.remove(entry);
        entries.remove(entry);
        sets.addOutside(set, -1);
        forgetIfUnused(set);
    }

    private void forgetIfUnused(int set) {
        if (sets.isEmpty(set) && sets.outside(set) == 0) {
            recentSets[recentSlot(entries.timestamp(set))] = NONE;
            entries.remove(set);
        }
    }

    /** Loads what belongs to some owners into the CPU's cache. Negative numbers among them stand for none. */
    @FunctionalInterface
    public interface OwnerWarmer {
        void warm(int[] owners, int count);
    }
}
