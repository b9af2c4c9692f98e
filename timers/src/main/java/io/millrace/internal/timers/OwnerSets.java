package io.millrace.internal.timers;

import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.Hashes;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.snapshot.Snapshot;
import java.io.IOException;

/**
 * For each timestamp that has timers, their owners in the order they were set.
 *
 * <p>Timers crowd on few timestamps, and a set per timestamp keeps the busy ones in the CPU's cache, where one table of
 * all timers would not stay. A lone owner lies in the set's row; more lie in a blob:
 *
 * <pre>
 * row:  | ~owner, or the blob's handle, or 0: 8 | timers outside the set: 4 |
 * blob: | first: 2 | end: 2 | size: 2 | capacity: 2 | owners: 4 each | table: 2 slots of 2 for each owner |
 * </pre>
 *
 * <p>The table holds positions in the list of owners, plus one. Removal only blanks the owner; the table is rebuilt
 * when the list is full. A set has a largest size, so that rebuilding stays quick.
 */
final class OwnerSets {
    private static final int MAX_CAPACITY = 8192;
    private static final int MAX_HEAD_START = 8;
    private static final int BLANK = -1;
    private static final long EMPTY = 0;

    private static final int OUTSIDE = Long.BYTES;
    private static final int ROW_BYTES = OUTSIDE + Integer.BYTES;

    private static final int FIRST = 0;
    private static final int END = FIRST + Short.BYTES;
    private static final int SIZE = END + Short.BYTES;
    private static final int CAPACITY = SIZE + Short.BYTES;
    private static final int OWNERS = CAPACITY + Short.BYTES;
    private static final int BYTES_PER_OWNER = Integer.BYTES + 2 * Short.BYTES;

    private final Column rows;
    private final Blobs blobs;
    /** What the last set to go had needed. Others grow towards it in long strides, which spares most of the copying. */
    private int usualCapacity;

    OwnerSets(MemoryAccount account) {
        this(new Column(account, ROW_BYTES), new Blobs(account));
    }

    private OwnerSets(Column rows, Blobs blobs) {
        this.rows = rows;
        this.blobs = blobs;
    }

    /** The sets as they are now, for reading only. */
    OwnerSets freeze(Snapshot into) {
        return new OwnerSets(into.keep(rows.freeze()), into.keep(blobs.freeze()));
    }

    /** Visits the owners of a frozen set that is not empty, in order. */
    void forEach(int set, long timestamp, FrozenTimers.Visitor visitor) throws IOException {
        long word = word(set);
        if (word < 0) {
            visitor.visit((int) ~word, timestamp);
            return;
        }
        long blob = blobs.readAddress(word);
        for (int position = field(blob, FIRST); position < field(blob, END); position++) {
            if (ownerAt(blob, position) != BLANK) {
                visitor.visit(ownerAt(blob, position), timestamp);
            }
        }
    }

    /** Starts a set, in a row that is new or was left empty. */
    void create(int set, int owner) {
        Native.putLong(rows.write(set), ~owner);
    }

    boolean isEmpty(int set) {
        return word(set) == EMPTY;
    }

    /** Like {@link #add}, but gives {@link Outcome#NO_ROOM} whenever the set would have to grow. */
    Outcome addIfRoom(int set, int owner) {
        long row = rows.read(set);
        long word = Native.getLong(row);
        if (word > 0 && Native.getInt(row + OUTSIDE) == 0) {
            long blob = blobs.writeAddress(word);
            if (field(blob, END) < field(blob, CAPACITY)) {
                return appendIfNew(blob, owner);
            }
        }
        return Outcome.NO_ROOM;
    }

    /** Adds an owner to a set, unless it is there, or the set is full, or some of its timers are outside it. */
    Outcome add(int set, int owner) {
        Outcome outcome = addIfRoom(set, owner);
        if (outcome != Outcome.NO_ROOM) {
            return outcome;
        }
        return contains(set, owner) ? Outcome.PRESENT : outside(set) > 0 ? Outcome.NO_ROOM : growAndAdd(set, owner);
    }

    boolean remove(int set, int owner) {
        long word = word(set);
        if (word <= 0) {
            if (word == ~owner) {
                replace(set, EMPTY);
            }
            return word == ~owner;
        }
        int position = positionOf(blobs.readAddress(word), owner);
        if (position != BLANK) {
            blank(set, word, position);
        }
        return position != BLANK;
    }

    /**
     * Removes and returns the first owner of a set that has several, if that is quick. Otherwise it gives a negative
     * number, and changes nothing.
     */
    int removeFirstOfSeveral(int set) {
        long word = word(set);
        if (word <= 0) {
            return BLANK;
        }
        long blob = blobs.writeAddress(word);
        int position = field(blob, FIRST);
        int size = field(blob, SIZE);
        int owner = ownerAt(blob, position);
        if (owner == BLANK || size == 1) {
            return BLANK;
        }
        Native.putInt(blob + OWNERS + (long) position * Integer.BYTES, BLANK);
        setField(blob, FIRST, position + 1);
        setField(blob, SIZE, size - 1);
        return owner;
    }

    /** Removes and returns the first owner of a set that is not empty. */
    int removeFirst(int set) {
        long word = word(set);
        if (word < 0) {
            replace(set, EMPTY);
            return (int) ~word;
        }
        long blob = blobs.writeAddress(word);
        int position = field(blob, FIRST);
        while (ownerAt(blob, position) == BLANK) {
            position++;
        }
        int owner = ownerAt(blob, position);
        setField(blob, FIRST, position + 1);
        blank(set, word, position);
        return owner;
    }

    /** Lists the first owners of a set, as many as fit, and returns how many. Blanks count, as negative numbers. */
    int peek(int set, int[] owners) {
        long word = word(set);
        if (word <= 0) {
            return 0;
        }
        long blob = blobs.readAddress(word);
        int first = field(blob, FIRST);
        int count = Math.min(owners.length, field(blob, END) - first);
        for (int i = 0; i < count; i++) {
            owners[i] = ownerAt(blob, first + i);
        }
        return count;
    }

    /** The number of the timestamp's timers that did not fit the set. */
    int outside(int set) {
        return Native.getInt(rows.read(set) + OUTSIDE);
    }

    void addOutside(int set, int change) {
        Native.putInt(rows.write(set) + OUTSIDE, outside(set) + change);
    }

    private boolean contains(int set, int owner) {
        long word = word(set);
        return word > 0 ? positionOf(blobs.readAddress(word), owner) != BLANK : word == ~owner;
    }

    private Outcome growAndAdd(int set, int owner) {
        long word = word(set);
        if (word < 0) {
            long blob = blobs.writeAddress(replace(set, allocate(2)));
            appendIfNew(blob, (int) ~word);
            return appendIfNew(blob, owner);
        }
        int needed = 2 * Integer.highestOneBit(field(blobs.readAddress(word), SIZE) * 3 / 2);
        int capacity = Math.max(needed, Math.min(usualCapacity, MAX_HEAD_START * needed));
        return needed > MAX_CAPACITY ? Outcome.NO_ROOM : appendIfNew(rebuild(set, word, capacity), owner);
    }

    private void blank(int set, long handle, int position) {
        long blob = blobs.writeAddress(handle);
        Native.putInt(blob + OWNERS + (long) position * Integer.BYTES, BLANK);
        setField(blob, SIZE, field(blob, SIZE) - 1);
        if (field(blob, SIZE) == 0) {
            usualCapacity = Math.min(MAX_CAPACITY, Integer.highestOneBit(2 * field(blob, END) - 1));
            blobs.free(handle);
            replace(set, EMPTY);
        }
    }

    private long rebuild(int set, long old, int capacity) {
        long handle = allocate(capacity);
        long from = blobs.readAddress(old);
        long to = blobs.writeAddress(handle);
        for (int position = field(from, FIRST); position < field(from, END); position++) {
            if (ownerAt(from, position) != BLANK) {
                appendIfNew(to, ownerAt(from, position));
            }
        }
        blobs.free(old);
        replace(set, handle);
        return to;
    }

    private long allocate(int capacity) {
        int bytes = OWNERS + capacity * BYTES_PER_OWNER;
        long handle = blobs.allocate(bytes);
        long blob = blobs.writeAddress(handle);
        for (int offset = 0; offset < bytes; offset += Long.BYTES) {
            Native.putLong(blob + offset, 0);
        }
        setField(blob, CAPACITY, capacity);
        return handle;
    }

    private long word(int set) {
        return Native.getLong(rows.read(set));
    }

    private long replace(int set, long word) {
        Native.putLong(rows.write(set), word);
        return word;
    }

    private static int positionOf(long blob, int owner) {
        return Native.getShort(slotOf(blob, owner)) - 1;
    }

    /** The address of the owner's slot in the table, or of the empty one where the search for it ends. */
    private static long slotOf(long blob, int owner) {
        int capacity = field(blob, CAPACITY);
        for (int slot = Hashes.ofRow(owner); ; slot++) {
            long address = slotAddress(blob, capacity, slot);
            int position = Native.getShort(address) - 1;
            if (position == BLANK || ownerAt(blob, position) == owner) {
                return address;
            }
        }
    }

    private static Outcome appendIfNew(long blob, int owner) {
        long slot = slotOf(blob, owner);
        if (Native.getShort(slot) != 0) {
            return Outcome.PRESENT;
        }
        int position = field(blob, END);
        Native.putShort(slot, (short) (position + 1));
        Native.putInt(blob + OWNERS + (long) position * Integer.BYTES, owner);
        setField(blob, END, position + 1);
        setField(blob, SIZE, field(blob, SIZE) + 1);
        return Outcome.ADDED;
    }

    private static long slotAddress(long blob, int capacity, int slot) {
        return blob + OWNERS + (long) capacity * Integer.BYTES + (long) (slot & (2 * capacity - 1)) * Short.BYTES;
    }

    private static int ownerAt(long blob, int position) {
        return Native.getInt(blob + OWNERS + (long) position * Integer.BYTES);
    }

    private static int field(long blob, int offset) {
        return Native.getShort(blob + offset);
    }

    private static void setField(long blob, int offset, int value) {
        Native.putShort(blob + offset, (short) value);
    }

    /** What came of {@link #add}. */
    enum Outcome {
        ADDED,
        PRESENT,
        NO_ROOM
    }
}
