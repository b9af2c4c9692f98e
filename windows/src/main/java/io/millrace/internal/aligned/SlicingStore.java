package io.millrace.internal.aligned;

import io.millrace.internal.grid.Span;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.RowPool;
import io.millrace.windows.TimeWindow;

/**
 * Adds each record to its slice alone, and puts windows together from slices as they fire. Only for contents that are
 * order-independent.
 *
 * <p>A slice waits in a table of its own, just like a tumbling window, until its first window fires. It then moves to
 * the {@link SliceQueues}, and leaves them after its last. So every key in the queues has a result in the next window,
 * and a firing costs by its results.
 */
final class SlicingStore<I> extends AlignedStore<I> {
    private final BlockStore waiting;
    private final SliceQueues<I> queues;
    private final Column scratch;

    /** The next window to fire, while the queues hold anything. */
    private long nextWindow;

    SlicingStore(Parts<I> parts, int cellBytes) {
        super(parts, new BlockStore(parts.key().format(), parts.account(), cellBytes, 1));
        waiting = new BlockStore(key.format(), parts.account(), cellBytes, 1);
        queues = new SliceQueues<>(contents, cellBytes, key.format(), parts.account());
        scratch = new Column(parts.account(), cellBytes);
    }

    @Override
    void aim(Span span, Targets targets) {
        targets.aim(waiting, span.slice(), span.slice());
    }

    @Override
    void addToUnfired(Span span, long firstUnfired, I record, long timestamp) throws Exception {
        nextWindow = firstUnfired;
        queues.addLate(key, span.slice(), record, timestamp);
    }

    @Override
    long nextToFire() {
        if (!queues.isEmpty()) {
            return nextWindow;
        }
        long slice = waiting.nextToFire();
        return slice == NONE ? NONE : grid.firstWindowOf(slice);
    }

    @Override
    void fire(long window) throws Exception {
        for (long slice = waiting.nextToFire();
                slice != NONE && grid.firstWindowOf(slice) <= window;
                slice = waiting.nextToFire()) {
            enqueue(slice);
        }
        TimeWindow bounds = timeWindow(window);
        long keptFrom = grid.firstSliceOf(window + 1);
        for (int row = queues.firstKey(); row != RowPool.NONE; ) {
            int next = queues.nextKey(row);
            queues.loadKey(row, key);
            long cell = goesWhenFired() ? scratch.write(0) : windows.firedCell(window, key);
            queues.total(row, cell);
            queues.dropBefore(row, keptFrom);
            visitPane(bounds, cell, true, goesWhenFired());
            row = next;
        }
        nextWindow = window + 1;
    }

    private void enqueue(long slice) throws Exception {
        Block block = waiting.blockOf(slice);
        for (int row = 0; row < block.keys.size(); row++) {
            long cell = block.row(row);
            block.keys.load(row, key);
            queues.append(key, slice, cell);
            contents.clear(cell);
        }
        waiting.drop(slice);
    }
}
