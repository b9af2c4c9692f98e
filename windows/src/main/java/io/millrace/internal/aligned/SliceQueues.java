package io.millrace.internal.aligned;

import io.millrace.internal.contents.Contents;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.keys.KeyTable;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.state.RowChain;

/**
 * For each key, the slices that make up its next window, arranged so that the window's result takes two merges.
 *
 * <p>This is the two-stacks algorithm in one chain of nodes, ordered by slice. A node before the key's boundary (the
 * front) holds its own slice merged with all later front ones. A node from the boundary on (the back) holds its own
 * slice only, and the key keeps the merge of the whole back. The window is the first front node plus that merge. When
 * the front runs out, one pass turns the back into a new front. Each slice is merged a constant number of times, and
 * nothing is ever subtracted, so minima and maxima work too.
 *
 * <pre>
 * key:  | chain of nodes | boundary: 8 | cell: the back, merged |      node: | slice: 8 | cell |
 * </pre>
 */
final class SliceQueues<I> {
    private static final int BOUNDARY = RowChain.ANCHOR_BYTES;
    private static final int BACK = BOUNDARY + Long.BYTES;
    private static final int NODE_CELL = Long.BYTES;
    private static final int NONE = RowPool.NONE;

    private final Contents<I, ?> contents;
    private final KeyTable keys;
    private final Column queues;
    private final Column nodes;
    private final RowPool nodePool;
    private final RowChain nodeChain;

    /** Keys in the order they came, which does not depend on the rows that they happened to get. */
    private final RowChain keyChain;

    private final Column keyAnchor;

    SliceQueues(Contents<I, ?> contents, int cellBytes, KeyFormat format, MemoryAccount account) {
        this.contents = contents;
        keys = KeyTable.create(format, account, new Blobs(account));
        queues = new Column(account, BACK + cellBytes);
        nodes = new Column(account, NODE_CELL + cellBytes);
        nodePool = new RowPool(nodes);
        nodeChain = new RowChain(account);
        keyChain = new RowChain(account);
        keyAnchor = new Column(account, RowChain.ANCHOR_BYTES);
    }

    boolean isEmpty() {
        return keys.size() == 0;
    }

    int firstKey() {
        return RowChain.first(keyAnchor.write(0));
    }

    int nextKey(int row) {
        return keyChain.next(row);
    }

    void loadKey(int row, Key into) {
        keys.load(row, into);
    }

    /** Appends the contents of a slice that is later than all that the key has. */
    void append(Key key, long slice, long cell) throws Exception {
        long queue = queueOf(key);
        merge(cellOf(insertAfter(queue, RowChain.last(queue), slice)), cell);
        merge(queue + BACK, cell);
    }

    /** Adds a record to a slice that earlier windows have fired with. This costs by the number of the key's slices. */
    void addLate(Key key, long slice, I record, long timestamp) throws Exception {
        long queue = queueOf(key);
        int node = RowChain.last(queue);
        while (node != NONE && sliceOf(node) > slice) {
            node = nodeChain.previous(node);
        }
        if (node == NONE || sliceOf(node) != slice) {
            node = insertAfter(queue, node, slice);
            int next = nodeChain.next(node);
            if (next != NONE && isFront(queue, next)) {
                merge(cellOf(node), cellOf(next));
            }
        }
        if (!isFront(queue, node)) {
            contents.add(cellOf(node), record, timestamp);
            contents.add(queue + BACK, record, timestamp);
            return;
        }
        for (; node != NONE; node = nodeChain.previous(node)) {
            contents.add(cellOf(node), record, timestamp);
        }
    }

    /** Merges all of a key's slices into {@code cell}. */
    void total(int row, long cell) throws Exception {
        long queue = queues.write(row);
        int first = RowChain.first(queue);
        if (isFront(queue, first)) {
            merge(cell, cellOf(first));
        }
        merge(cell, queue + BACK);
    }

    /** Drops the key's slices before {@code slice}, and the key if it has no others. */
    void dropBefore(int row, long slice) throws Exception {
        long queue = queues.write(row);
        for (int node = RowChain.first(queue); node != NONE; node = RowChain.first(queue)) {
            if (sliceOf(node) >= slice) {
                return;
            }
            if (!isFront(queue, node)) {
                flip(queue);
            }
            contents.clear(cellOf(node));
            nodeChain.remove(queue, node);
            nodePool.giveBack(node);
        }
        keyChain.remove(keyAnchor.write(0), row);
        keys.remove(row);
    }

    private void flip(long queue) throws Exception {
        int later = RowChain.last(queue);
        Native.putLong(queue + BOUNDARY, sliceOf(later) + 1);
        for (int node = nodeChain.previous(later); node != NONE; node = nodeChain.previous(node)) {
            merge(cellOf(node), cellOf(later));
            later = node;
        }
        contents.clear(queue + BACK);
    }

    private long queueOf(Key key) {
        int row = keys.find(key);
        if (row == NONE) {
            row = keys.add(key);
            keyChain.append(keyAnchor.write(0), row);
            Native.putLong(queues.write(row) + BOUNDARY, Long.MIN_VALUE);
        }
        return queues.write(row);
    }

    private int insertAfter(long queue, int previous, long slice) {
        int node = nodePool.take();
        Native.putLong(nodes.write(node), slice);
        nodeChain.insertAfter(queue, previous, node);
        return node;
    }

    private void merge(long into, long from) throws Exception {
        if (!contents.isEmpty(from)) {
            contents.merge(into, from);
        }
    }

    private boolean isFront(long queue, int node) {
        return sliceOf(node) < Native.getLong(queue + BOUNDARY);
    }

    private long sliceOf(int node) {
        return Native.getLong(nodes.read(node));
    }

    private long cellOf(int node) {
        return nodes.write(node) + NODE_CELL;
    }
}
