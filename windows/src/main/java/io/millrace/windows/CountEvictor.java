package io.millrace.windows;

import java.util.Iterator;

/**
 * Keeps the records that came last.
 *
 * @param <W> the type of the windows
 */
public final class CountEvictor<W extends Window> implements Evictor<Object, W> {
    private static final long serialVersionUID = 1L;

    private final long maxCount;
    private final boolean after;

    private CountEvictor(long maxCount, boolean after) {
        this.after = after;
        this.maxCount = maxCount;
    }

    /** Keeps at most {@code maxCount} records, and evicts before the window's function. */
    public static <W extends Window> CountEvictor<W> of(long maxCount) {
        return of(maxCount, false);
    }

    /** The same, after the function if {@code doEvictAfter}. */
    public static <W extends Window> CountEvictor<W> of(long maxCount, boolean doEvictAfter) {
        if (maxCount < 0) {
            throw new IllegalArgumentException(
                    "The number of records that a window keeps must be at least 0, but is " + maxCount + ".");
        }
        return new CountEvictor<>(maxCount, doEvictAfter);
    }

    @Override
    public void evictBefore(Iterable<TimestampedValue<Object>> elements, int size, W window, EvictorContext context) {
        if (!after && size > 0) {
            evict(elements, size);
        }
    }

    @Override
    public void evictAfter(Iterable<TimestampedValue<Object>> elements, int size, W window, EvictorContext context) {
        if (after && size > 0) {
            evict(elements, size);
        }
    }

    @Override
    public String toString() {
        return "CountEvictor(" + maxCount + ")";
    }

    private void evict(Iterable<TimestampedValue<Object>> elements, int size) {
        Iterator<TimestampedValue<Object>> oldest = elements.iterator();
        for (long left = size; left > maxCount; left--) {
            oldest.next();
            oldest.remove();
        }
    }
}
