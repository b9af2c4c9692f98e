package io.millrace.internal.grid;

import io.millrace.internal.durations.Durations;
import java.io.Serializable;
import java.time.Duration;

/**
 * Windows numbered along time: window {@code n} starts at {@code n * slide + offset}. All in milliseconds.
 *
 * @param size the length of each window
 * @param slide the time between starts
 * @param offset from 0 up to the slide
 */
public record Grid(long size, long slide, long offset) implements Serializable {
    /** A record must belong to fewer windows than this. */
    public static final long WINDOWS_PER_RECORD_LIMIT = 1_000_000;

    /** Checks what a user asked for. */
    public static Grid of(Duration size, Duration slide, Duration offset) {
        long sizeMillis = Durations.positiveMillis(size, "A window's size");
        long slideMillis = Durations.positiveMillis(slide, "A window's slide");
        if (offset.abs().compareTo(Duration.ofMillis(slideMillis)) >= 0) {
            throw new IllegalArgumentException("A window's offset must be shorter than the time between windows, "
                    + slide + ", but is " + offset + ". Give the remainder only.");
        }
        Grid grid = new Grid(sizeMillis, slideMillis, Math.floorMod(offset.toMillis(), slideMillis));
        if (grid.windowsPerRecord() >= WINDOWS_PER_RECORD_LIMIT) {
            throw new IllegalArgumentException("A size of " + size + " and a slide of " + slide + " would put each"
                    + " record in " + grid.windowsPerRecord() + " windows, and it must be under "
                    + WINDOWS_PER_RECORD_LIMIT + ". Use a longer slide or a shorter size.");
        }
        return grid;
    }

    /** The most windows that one record belongs to. */
    public long windowsPerRecord() {
        return (size - 1) / slide + 1;
    }

    public long start(long window) {
        return window * slide + offset;
    }

    public long end(long window) {
        return start(window) + size;
    }

    public long maxTimestamp(long window) {
        return end(window) - 1;
    }

    /** The first window that contains a {@linkplain Span#slice slice}. */
    public long firstWindowOf(long slice) {
        long slides = size / slide;
        return isEven() ? slice - slides + 1 : (slice >> 1) - slides + (slice & 1);
    }

    public long lastWindowOf(long slice) {
        return isEven() ? slice : slice >> 1;
    }

    public long firstSliceOf(long window) {
        return isEven() ? window : 2 * window;
    }

    public long sliceStart(long slice) {
        return isEven() ? start(slice) : start(slice >> 1) + (slice & 1) * (size % slide);
    }

    public long sliceLength(long slice) {
        return isEven() || (slice & 1) == 1 ? slide - size % slide : size % slide;
    }

    /** Whether windows end where others start. If not, their ends cut each slide into two slices. */
    private boolean isEven() {
        return size % slide == 0;
    }

    @Override
    public String toString() {
        return size + " ms" + (slide == size ? "" : " every " + slide + " ms")
                + (offset == 0 ? "" : ", offset " + offset + " ms");
    }
}
