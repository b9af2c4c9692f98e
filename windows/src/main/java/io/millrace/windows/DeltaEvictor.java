package io.millrace.windows;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;

/**
 * Keeps the records that are less than a threshold away from the one that came last.
 *
 * @param <T> the type of the records
 * @param <W> the type of the windows
 */
public final class DeltaEvictor<T, W extends Window> implements Evictor<T, W> {
    private static final long serialVersionUID = 1L;

    private final double threshold;
    private final DeltaFunction<T> deltaFunction;
    private final boolean after;

    private DeltaEvictor(double threshold, DeltaFunction<T> deltaFunction, boolean after) {
        this.after = after;
        this.threshold = threshold;
        this.deltaFunction = requireNonNull(deltaFunction, "deltaFunction");
    }

    /** Evicts, before the window's function, the records for which the delta is {@code threshold} or more. */
    public static <T, W extends Window> DeltaEvictor<T, W> of(double threshold, DeltaFunction<T> deltaFunction) {
        return of(threshold, deltaFunction, false);
    }

    /** The same, after the function if {@code doEvictAfter}. */
    public static <T, W extends Window> DeltaEvictor<T, W> of(
            double threshold, DeltaFunction<T> deltaFunction, boolean doEvictAfter) {
        return new DeltaEvictor<>(threshold, deltaFunction, doEvictAfter);
    }

    @Override
    public void evictBefore(Iterable<TimestampedValue<T>> elements, int size, W window, EvictorContext context) {
        if (!after && size > 0) {
            evict(elements, size);
        }
    }

    @Override
    public void evictAfter(Iterable<TimestampedValue<T>> elements, int size, W window, EvictorContext context) {
        if (after && size > 0) {
            evict(elements, size);
        }
    }

    @Override
    public String toString() {
        return "DeltaEvictor(" + threshold + ")";
    }

    private void evict(Iterable<TimestampedValue<T>> elements, int size) {
        Iterator<TimestampedValue<T>> all = elements.iterator();
        for (int skipped = 1; skipped < size; skipped++) {
            all.next();
        }
        T last = all.next().getValue();
        for (Iterator<TimestampedValue<T>> each = elements.iterator(); each.hasNext(); ) {
            if (deltaFunction.getDelta(each.next().getValue(), last) >= threshold) {
                each.remove();
            }
        }
    }
}
