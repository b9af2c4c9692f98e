package io.millrace.windows;

import io.millrace.internal.durations.Durations;
import java.time.Duration;
import java.util.Iterator;

/**
 * Keeps the records that are less than a length of time older than the window's newest. Without timestamps it keeps
 * all.
 *
 * @param <W> the type of the windows
 */
public final class TimeEvictor<W extends Window> implements Evictor<Object, W> {
    private static final long serialVersionUID = 1L;

    private final long sizeMillis;
    private final boolean after;

    /** Keeps {@code windowSize} milliseconds, and evicts before the window's function. */
    public TimeEvictor(long windowSize) {
        this(windowSize, false);
    }

    /** The same, after the function if {@code doEvictAfter}. */
    public TimeEvictor(long windowSize, boolean doEvictAfter) {
        this.after = doEvictAfter;
        sizeMillis = checked(Duration.ofMillis(windowSize));
    }

    /** Keeps {@code windowSize} of time, and evicts before the window's function. */
    public static <W extends Window> TimeEvictor<W> of(Duration windowSize) {
        return of(windowSize, false);
    }

    /** The same, after the function if {@code doEvictAfter}. */
    public static <W extends Window> TimeEvictor<W> of(Duration windowSize, boolean doEvictAfter) {
        return new TimeEvictor<>(checked(windowSize), doEvictAfter);
    }

    /** The length of time that is kept, in milliseconds. */
    public long getWindowSize() {
        return sizeMillis;
    }

    @Override
    public void evictBefore(Iterable<TimestampedValue<Object>> elements, int size, W window, EvictorContext context) {
        if (!after && size > 0) {
            evict(elements);
        }
    }

    @Override
    public void evictAfter(Iterable<TimestampedValue<Object>> elements, int size, W window, EvictorContext context) {
        if (after && size > 0) {
            evict(elements);
        }
    }

    @Override
    public String toString() {
        return "TimeEvictor(" + sizeMillis + " ms)";
    }

    private static long checked(Duration size) {
        return Durations.nonNegativeMillis(size, "The time that an evictor keeps");
    }

    private void evict(Iterable<TimestampedValue<Object>> elements) {
        if (!elements.iterator().next().hasTimestamp()) {
            return;
        }
        long newest = Long.MIN_VALUE;
        for (TimestampedValue<Object> element : elements) {
            newest = Math.max(newest, element.getTimestamp());
        }
        if (newest >= Long.MIN_VALUE + sizeMillis) {
            long cutOff = newest - sizeMillis;
            for (Iterator<TimestampedValue<Object>> each = elements.iterator(); each.hasNext(); ) {
                if (each.next().getTimestamp() <= cutOff) {
                    each.remove();
                }
            }
        }
    }
}
