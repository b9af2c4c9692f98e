package io.millrace.internal.spill;

import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;

/** The newest entries, in a heap buffer that is small enough to be sorted inside the processor's cache. */
final class Intake {
    private static final int MAX_BYTES = 256 * 1024;
    private static final int FIRST_BYTES = 1024;

    private final TieOrder ties;
    private final UnsafeBuffer bytes = new UnsafeBuffer(new byte[FIRST_BYTES]);
    private int[] offsets = new int[FIRST_BYTES / Entry.GROUP];
    private int[] spare = new int[0];
    private int count;
    private int length;
    private boolean sorted = true;

    Intake(TieOrder ties) {
        this.ties = ties;
    }

    /** An empty intake has room for an entry of any size. */
    boolean hasRoomFor(EntryBuilder entry) {
        return count == 0 || entry.length() <= MAX_BYTES - length;
    }

    void add(EntryBuilder entry) {
        int end = length + entry.length();
        if (end > bytes.capacity()) {
            bytes.wrap(Arrays.copyOf(bytes.byteArray(), Math.max(end, Math.min(MAX_BYTES, 2 * bytes.capacity()))));
        }
        if (count == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * count);
        }
        entry.writeTo(bytes, length);
        offsets[count++] = length;
        length = end;
        sorted = false;
    }

    /** The entries in order. Equal ones are in the order they came. */
    EntryCursor sorted() {
        if (!sorted) {
            if (spare.length < count) {
                spare = new int[offsets.length];
            }
            sort(0, count);
            sorted = true;
        }
        return new EntryCursor() {
            private int index;

            @Override
            public boolean next() {
                if (index >= count) {
                    return false;
                }
                buffer = bytes;
                offset = offsets[index++];
                return true;
            }
        };
    }

    void clear() {
        count = 0;
        length = 0;
        if (bytes.capacity() > MAX_BYTES) {
            bytes.wrap(new byte[MAX_BYTES]);
        }
    }

    private void sort(int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(from, middle);
        sort(middle, to);
        if (inOrder(offsets[middle - 1], offsets[middle])) {
            return;
        }
        System.arraycopy(offsets, from, spare, from, middle - from);
        int left = from;
        int right = middle;
        for (int target = from; left < middle; target++) {
            offsets[target] = right == to || inOrder(spare[left], offsets[right]) ? spare[left++] : offsets[right++];
        }
    }

    private boolean inOrder(int first, int second) {
        return Entry.compare(bytes, first, bytes, second, ties) <= 0;
    }
}
