package io.millrace.internal.spill;

import io.millrace.internal.codec.Decoder;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * One record as the sorter holds it, in memory and on disk.
 *
 * <pre>
 * | length: 4 | group word: 8 | rank: 8 | group bytes: 4 | tie bytes: 4 | group | tie | payload |
 * </pre>
 *
 * <p>Entries are ordered by group word, group, rank and tie. The two words settle most comparisons.
 */
public final class Entry {
    static final int GROUP_WORD = Integer.BYTES;
    static final int RANK = GROUP_WORD + Long.BYTES;
    static final int GROUP_BYTES = RANK + Long.BYTES;
    static final int TIE_BYTES = GROUP_BYTES + Integer.BYTES;
    static final int GROUP = TIE_BYTES + Integer.BYTES;

    private Entry() {}

    /** Points the decoder at the payload of the cursor's entry. */
    public static void openPayload(EntryCursor entry, Decoder decoder) {
        UnsafeBuffer bytes = entry.buffer;
        int payload = tieOf(bytes, entry.offset) + bytes.getInt(entry.offset + TIE_BYTES);
        decoder.wrap(bytes, payload, entry.offset + entry.length() - payload);
    }

    static int compare(UnsafeBuffer left, int a, UnsafeBuffer right, int b, TieOrder ties) {
        int order = compareGroups(left, a, right, b);
        if (order == 0) {
            order = Long.compare(left.getLong(a + RANK), right.getLong(b + RANK));
        }
        return order != 0
                ? order
                : ties.compare(
                        left,
                        tieOf(left, a),
                        left.getInt(a + TIE_BYTES),
                        right,
                        tieOf(right, b),
                        right.getInt(b + TIE_BYTES));
    }

    static int compareGroups(UnsafeBuffer left, int a, UnsafeBuffer right, int b) {
        int order = Long.compare(left.getLong(a + GROUP_WORD), right.getLong(b + GROUP_WORD));
        return order != 0
                ? order
                : TieOrder.compareBytes(
                        left, a + GROUP, left.getInt(a + GROUP_BYTES), right, b + GROUP, right.getInt(b + GROUP_BYTES));
    }

    static int tieOf(UnsafeBuffer bytes, int entry) {
        return entry + GROUP + bytes.getInt(entry + GROUP_BYTES);
    }
}
