package io.millrace.internal.grid;

import io.millrace.internal.flow.MissingTimestamps;
import io.millrace.internal.flow.Output;

/**
 * The windows that a timestamp belongs to, and the slice around it: the stretch of time that has the same windows.
 *
 * <p>Most records fall in the same slice as the one before, so an operator keeps a span and divides only when one does
 * not.
 */
public final class Span {
    private final Grid grid;
    private final long wholeSlides;
    private final long remainder;
    private long from;
    private long until;
    private long first;
    private long last;
    private long slice;

    public Span(Grid grid) {
        this.grid = grid;
        this.wholeSlides = grid.size() / grid.slide();
        this.remainder = grid.size() % grid.slide();
    }

    public boolean contains(long timestamp) {
        return timestamp >= from && timestamp < until;
    }

    /** Makes the span contain nothing, and leaves its windows as they are. */
    public void forget() {
        until = from;
    }

    public void locate(long timestamp) {
        if (Output.isMissing(timestamp)) {
            throw MissingTimestamps.in("An event-time window");
        }
        long slide = grid.slide();
        last = Math.floorDiv(timestamp, slide);
        long intoSlide = timestamp - last * slide - grid.offset();
        if (intoSlide < 0) {
            intoSlide += slide;
            last--;
        }
        boolean early = intoSlide < remainder;
        long earlierWindows = wholeSlides - (early ? 0 : 1);
        long lastStart = timestamp - intoSlide;
        if (lastStart > timestamp
                || lastStart > Long.MAX_VALUE - Math.max(grid.size(), slide)
                || lastStart <= Long.MIN_VALUE + Math.max(0, earlierWindows) * slide) {
            throw outOfRange(timestamp);
        }
        first = last - earlierWindows;
        slice = remainder == 0 ? last : 2 * last + (early ? 0 : 1);
        from = early ? lastStart : lastStart + remainder;
        until = early ? lastStart + remainder : lastStart + slide;
    }

    /** Where the slice begins. */
    public long from() {
        return from;
    }

    /** Where the next slice begins. */
    public long until() {
        return until;
    }

    /** The time at which the earliest window fires. */
    public long firstDue() {
        return grid.maxTimestamp(first);
    }

    /** The earliest window. In a gap between windows it is one more than {@link #last}. */
    public long first() {
        return first;
    }

    public long last() {
        return last;
    }

    /** The slice's number. Slices are numbered along time. */
    public long slice() {
        return slice;
    }

    private IllegalArgumentException outOfRange(long timestamp) {
        return new IllegalArgumentException("The timestamp " + timestamp + " is so near the limits of a long that its"
                + " window (" + grid
                + ") does not fit. Timestamps are epoch milliseconds: check the assigner. Results that"
                + " come at the end of a batch or a partition are stamped Long.MAX_VALUE, and need new timestamps.");
    }
}
