package io.millrace.windows;

import io.millrace.internal.flow.Durations;
import java.time.Duration;

/**
 * Keeps the records that are less than a length of time older than the window's newest. Without timestamps it keeps
 * all.
 *
 * @param <W> the type of the windows
 */
public final class TimeEvictor<W extends Window> extends SingleStepEvictor<Object, W> {
    private static final long serialVersionUID = 1L;

    private final long sizeMillis;

    /** Keeps {@code windowSize} milliseconds, and evicts before the window's function. */
    public TimeEvictor(long windowSize) {
        this(windowSize, false);
    }

    /** The same, after the function if {@code doEvictAfter}. */
    public TimeEvictor(long windowSize, boolean doEvictAfter) {
        super(doEvictAfter);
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
    void evict(Iterable<TimestampedValue<Object>> elements, int size) {
        if (!elements.iterator().next().hasTimestamp()) {
            return;
        }
        long newest = Long.MIN_VALUE;
        for (TimestampedValue<Object> element : elements) {
            newest = Math.max(newest, element.getTimestamp());
        }
        if (newest >= Long.MIN_VALUE + sizeMillis) {
            long cutOff = newest - sizeMillis;
            removeIf(elements, element -> element.getTimestamp() <= cutOff);
        }
    }

    @Override
    public String toString() {
        return "TimeEvictor(" + sizeMillis + " ms)";
    }

    private static long checked(Duration size) {
        return Durations.nonNegativeMillis(size, "The time that an evictor keeps");
    }
}
