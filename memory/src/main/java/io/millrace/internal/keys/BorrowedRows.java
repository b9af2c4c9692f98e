package io.millrace.internal.keys;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import org.jspecify.annotations.Nullable;

/**
 * Borrows the rows of a small table, and keeps each at a place that follows from its key alone. Finding a row so takes
 * one cache miss, where going through an index takes two or three in a row. It also takes the same few instructions
 * whatever index the table has just then, so the JIT's first guess at the hot path stays right.
 *
 * <p>While a row is here, the table's copy is stale. Whoever reads the table must first have the rows {@linkplain
 * #giveBack given back}, and whoever has found a row there must {@linkplain #borrow ask} where it lies.
 *
 * <p>It knows whole numbers by value, and {@linkplain KnownTexts texts that recur} by identity. A key has two slots. If
 * both are taken, its row stays in the table.
 *
 * <pre>
 * slot: | number: 8 | the row |
 * </pre>
 */
@SuppressWarnings({"ReferenceEquality", "StringEquality"})
public final class BorrowedRows implements AutoCloseable {
    /** The address of a row that is not here. */
    public static final long ABSENT = 0;

    /** More rows than this would not stay in the CPU's cache. */
    public static final int MAX_ROWS = 1 << 14;

    private static final int MIN_SLOTS = 4;
    private static final int MAX_SLOTS = 2 * MAX_ROWS;
    private static final int SLOTS_PER_ROW = 4;
    private static final int MAX_ROW_BYTES = 120;

    private static final int CACHE_LINE_BYTES = 64;
    private static final int ROW = Long.BYTES;

    private final Column memory;
    private final long firstSlot;
    private final long slotBytes;
    private final int rowBytes;
    private final int slotBits;
    private final int slotMask;

    /** By slot. It is empty if the keys are numbers. */
    private final @Nullable String[] texts;

    /** By row, its slot plus one, or 0. */
    private final int[] slotOfRow;

    /** The rows that are here, so that giving them back costs no more than borrowing them did. */
    private final int[] borrowed;

    private int count;

    /** {@code slots} comes from {@link #slotsFor}, and is not 0. */
    public BorrowedRows(KeyFormat format, MemoryAccount account, int rowBytes, int slots) {
        this.rowBytes = rowBytes;
        slotBytes = slotBytes(rowBytes);
        slotBits = Integer.numberOfTrailingZeros(slots);
        slotMask = slots - 1;
        texts = new String[format == KeyFormat.ENCODED ? slots : 0];
        slotOfRow = new int[slots / 2];
        borrowed = new int[slots / 2];
        memory = new Column(account, (int) (slots * slotBytes) + CACHE_LINE_BYTES);
        firstSlot = (memory.write(0) + CACHE_LINE_BYTES - 1) & -CACHE_LINE_BYTES;
        vacate(0);
        vacate(1);
    }

    /** The number of slots that suits a table of this size, or 0 if its rows are better left where they are. */
    public static int slotsFor(int rows, int rowBytes, long maxBytes) {
        if (rows > MAX_ROWS || rowBytes < Long.BYTES || rowBytes > MAX_ROW_BYTES) {
            return 0;
        }
        int slots = Math.min(MAX_SLOTS, Integer.highestOneBit(Math.max(MIN_SLOTS, rows * SLOTS_PER_ROW) * 2 - 1));
        return slots * slotBytes(rowBytes) > maxBytes ? 0 : slots;
    }

    public int slots() {
        return slotMask + 1;
    }

    /** The row of a key of a whole-number format, or {@link #ABSENT}. */
    public long ofNumber(Key key) {
        long number = key.word0;
        int slot = slotOf(number);
        long at = addressOf(slot);
        if (Native.getLong(at) != number) {
            at = addressOf(slot ^ 1);
            if (Native.getLong(at) != number) {
                return ABSENT;
            }
        }
        return at + ROW;
    }

    /** The same for a key of the encoded format. */
    public long ofText(Key key) {
        String text = key.unread;
        if (text == null) {
            return ABSENT;
        }
        int slot = slotOf(text);
        slot ^= texts[slot] == text ? 0 : 1;
        if (texts[slot] != text) {
            return ABSENT;
        }
        requireNonNull(key.known).countHit();
        return addressOf(slot) + ROW;
    }

    /**
     * The address at which a row is to be used from now on.
     *
     * @param text what {@link Key#unreadText} gave before the key was looked up, which is null only for a number
     * @param row less than half the number of slots
     * @param home its address in the table, for writing
     */
    public long borrow(Key key, @Nullable String text, int row, long home) {
        if (slotOfRow[row] != 0) {
            return addressOf(slotOfRow[row] - 1) + ROW;
        }
        if (text != null && text.length() > KnownTexts.MAX_LETTERS) {
            return home;
        }
        int slot = text == null ? slotOf(key.word0) : slotOf(text);
        slot ^= isVacant(slot) ? 0 : 1;
        if (!isVacant(slot)) {
            return home;
        }
        long at = addressOf(slot);
        if (text == null) {
            Native.putLong(at, key.word0);
        } else {
            texts[slot] = text;
        }
        copyRow(home, at + ROW);
        slotOfRow[row] = slot + 1;
        borrowed[count++] = row;
        return at + ROW;
    }

    /** Moves all rows back to the column that they came from. That takes no memory, since each was writable then. */
    public void giveBack(Column home) {
        for (int i = 0; i < count; i++) {
            int row = borrowed[i];
            int slot = slotOfRow[row] - 1;
            copyRow(addressOf(slot) + ROW, home.write(row));
            slotOfRow[row] = 0;
            vacate(slot);
        }
        count = 0;
    }

    @Override
    public void close() {
        memory.close();
    }

    private static long slotBytes(int rowBytes) {
        return ROW + ((rowBytes + Long.BYTES - 1L) & -Long.BYTES);
    }

    /** Neighbouring numbers get neighbouring slots, so ids from a counter do not collide. */
    private int slotOf(long number) {
        return (int) (number + (((number >>> slotBits) * 0x9E3779B97F4A7C15L) >>> 48)) & slotMask;
    }

    private int slotOf(String text) {
        return ((text.hashCode() * 0x9E3779B1) >>> Short.SIZE) & (texts.length - 1);
    }

    private long addressOf(int slot) {
        return firstSlot + slot * slotBytes;
    }

    /** A number that is never looked for in this slot: 0 has the first two slots, and 2 the next two. */
    private static long vacancy(int slot) {
        return slot < 2 ? 2 : 0;
    }

    private boolean isVacant(int slot) {
        return texts.length > 0 ? texts[slot] == null : Native.getLong(addressOf(slot)) == vacancy(slot);
    }

    private void vacate(int slot) {
        if (texts.length > 0) {
            texts[slot] = null;
        } else {
            Native.putLong(addressOf(slot), vacancy(slot));
        }
    }

    /** A row has at least one word. The last one may overlap the one before. */
    private void copyRow(long from, long to) {
        int last = rowBytes - Long.BYTES;
        for (int at = 0; at < last; at += Long.BYTES) {
            Native.putLong(to + at, Native.getLong(from + at));
        }
        Native.putLong(to + last, Native.getLong(from + last));
    }
}
