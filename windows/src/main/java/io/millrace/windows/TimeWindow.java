package io.millrace.windows;

import org.jspecify.annotations.Nullable;

/** The time from {@code start}, inclusive, to {@code end}, exclusive, in epoch milliseconds. */
public final class TimeWindow extends Window {
    private final long start;
    private final long end;

    /** Creates the window from {@code start} up to {@code end}. */
    public TimeWindow(long start, long end) {
        this.start = start;
        this.end = end;
    }

    /** The latest start at or before {@code timestamp} among windows of this size that start at {@code offset}. */
    public static long getWindowStartWithOffset(long timestamp, long offset, long windowSize) {
        return timestamp - Math.floorMod(timestamp - offset, windowSize);
    }

    /** The first timestamp in the window. */
    public long getStart() {
        return start;
    }

    /** The first timestamp after the window. */
    public long getEnd() {
        return end;
    }

    @Override
    public long maxTimestamp() {
        return end - 1;
    }

    /** Whether the two windows overlap or touch. */
    public boolean intersects(TimeWindow other) {
        return start <= other.end && other.start <= end;
    }

    /** The smallest window that contains both. */
    public TimeWindow cover(TimeWindow other) {
        return new TimeWindow(Math.min(start, other.start), Math.max(end, other.end));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TimeWindow window && start == window.start && end == window.end;
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(start) + Long.hashCode(end);
    }

    @Override
    public String toString() {
        return "TimeWindow{start=" + start + ", end=" + end + "}";
    }
}
