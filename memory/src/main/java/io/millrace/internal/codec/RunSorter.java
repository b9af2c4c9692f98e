package io.millrace.internal.codec;

import java.util.Arrays;
import org.agrona.MutableDirectBuffer;

/**
 * Puts adjacent runs of bytes, the elements of a set or the entries of a map, into unsigned order without allocating.
 * Their starts are kept on a stack, because an element may hold a set of its own.
 */
final class RunSorter {
    private int[] starts = new int[0];
    private int[] order = new int[0];
    private byte[] scratch = new byte[0];
    private int size;

    void reset() {
        size = 0;
    }

    /** Returns the mark to give to {@link #sort} once all runs are added. */
    int begin() {
        return size;
    }

    void addRun(int start) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, Math.max(16, 2 * size));
        }
        starts[size++] = start;
    }

    void sort(int mark, MutableDirectBuffer buffer, int end) {
        int count = size - mark;
        if (count > 1) {
            addRun(end);
            heapSort(mark, count, buffer.byteArray());
            rearrange(count, buffer.byteArray(), starts[mark], end);
        }
        size = mark;
    }

    private void heapSort(int first, int count, byte[] bytes) {
        if (order.length < count) {
            order = new int[starts.length];
        }
        for (int i = 0; i < count; i++) {
            order[i] = first + i;
        }
        for (int i = count / 2 - 1; i >= 0; i--) {
            siftDown(i, count, bytes);
        }
        for (int last = count - 1; last > 0; last--) {
            swap(0, last);
            siftDown(0, last, bytes);
        }
    }

    private void siftDown(int root, int count, byte[] bytes) {
        int parent = root;
        for (int child = 2 * parent + 1; child < count; child = 2 * parent + 1) {
            if (child + 1 < count && isLess(order[child], order[child + 1], bytes)) {
                child++;
            }
            if (!isLess(order[parent], order[child], bytes)) {
                return;
            }
            swap(parent, child);
            parent = child;
        }
    }

    private boolean isLess(int one, int other, byte[] bytes) {
        return Arrays.compareUnsigned(bytes, starts[one], starts[one + 1], bytes, starts[other], starts[other + 1]) < 0;
    }

    private void swap(int i, int j) {
        int run = order[i];
        order[i] = order[j];
        order[j] = run;
    }

    private void rearrange(int count, byte[] bytes, int start, int end) {
        if (scratch.length < end - start) {
            scratch = new byte[Math.max(end - start, 2 * scratch.length)];
        }
        int filled = 0;
        for (int i = 0; i < count; i++) {
            int run = order[i];
            int length = starts[run + 1] - starts[run];
            System.arraycopy(bytes, starts[run], scratch, filled, length);
            filled += length;
        }
        System.arraycopy(scratch, 0, bytes, start, filled);
    }
}
