package io.millrace.windows;

import io.millrace.internal.flow.Durations;
import java.time.Duration;

/**
 * Bursts of a key's records, by the timestamps of the records. Each record opens a window that lasts for the gap,
 * and windows that overlap or touch merge.
 */
public final class EventTimeSessionWindows extends SessionAssigner<Object> {
    private static final long serialVersionUID = 1L;

    private final long gapMillis;

    private EventTimeSessionWindows(long gapMillis) {
        this.gapMillis = gapMillis;
    }

    /** Sessions that end after this much silence, which must be at least a millisecond. */
    public static EventTimeSessionWindows withGap(Duration size) {
        return new EventTimeSessionWindows(Durations.positiveMillis(size, "A session's gap"));
    }

    /** Sessions in which each record has a gap of its own. */
    public static <T> DynamicEventTimeSessionWindows<T> withDynamicGap(SessionWindowTimeGapExtractor<T> extractor) {
        return DynamicEventTimeSessionWindows.withDynamicGap(extractor);
    }

    /** The silence after which a session ends, in milliseconds. */
    public long getGap() {
        return gapMillis;
    }

    @Override
    long gapMillis(Object element) {
        return gapMillis;
    }

    @Override
    public boolean isEventTime() {
        return true;
    }

    @Override
    public String toString() {
        return "EventTimeSessionWindows(" + gapMillis + " ms)";
    }
}
