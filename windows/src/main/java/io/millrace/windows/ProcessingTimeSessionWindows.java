package io.millrace.windows;

import io.millrace.internal.flow.Durations;
import java.time.Duration;

/**
 * Bursts of a key's records, by the clock. Each record opens a window that lasts for the gap,
 * and windows that overlap or touch merge.
 */
public final class ProcessingTimeSessionWindows extends SessionAssigner<Object> {
    private static final long serialVersionUID = 1L;

    private final long gapMillis;

    private ProcessingTimeSessionWindows(long gapMillis) {
        this.gapMillis = gapMillis;
    }

    /** Sessions that end after this much silence, which must be at least a millisecond. */
    public static ProcessingTimeSessionWindows withGap(Duration size) {
        return new ProcessingTimeSessionWindows(Durations.positiveMillis(size, "A session's gap"));
    }

    /** Sessions in which each record has a gap of its own. */
    public static <T> DynamicProcessingTimeSessionWindows<T> withDynamicGap(
            SessionWindowTimeGapExtractor<T> extractor) {
        return DynamicProcessingTimeSessionWindows.withDynamicGap(extractor);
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
        return false;
    }

    @Override
    public String toString() {
        return "ProcessingTimeSessionWindows(" + gapMillis + " ms)";
    }
}
