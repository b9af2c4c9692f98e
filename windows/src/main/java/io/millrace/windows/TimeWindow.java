package io.millrace.windows;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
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

    @SuppressWarnings("unused") // The derived codec needs it.
    private TimeWindow() {
        this(0, 0);
    }

    /** Tells {@code callback} of each run of windows that overlap or touch, in order of their starts. */
    public static void mergeWindows(
            Collection<TimeWindow> windows, MergingWindowAssigner.MergeCallback<TimeWindow> callback) {
        List<TimeWindow> sorted = new ArrayList<>(windows);
        sorted.sort(Comparator.comparingLong(TimeWindow::getStart));
        int next = 0;
        while (next < sorted.size()) {
            int first = next++;
            TimeWindow cover = sorted.get(first);
            while (next < sorted.size() && cover.intersects(sorted.get(next))) {
                cover = cover.cover(sorted.get(next++));
            }
            if (next - first > 1) {
                callback.merge(new ArrayList<>(sorted.subList(first, next)), cover);
            }
        }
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
