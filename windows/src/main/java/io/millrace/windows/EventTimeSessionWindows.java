package io.millrace.windows;

import io.millrace.internal.durations.Durations;
import java.time.Duration;
import java.util.Collection;

/**
 * Bursts of a key's records, by the timestamps of the records. Each record opens a window that lasts for the gap,
 * and windows that overlap or touch merge.
 */
public final class EventTimeSessionWindows extends MergingWindowAssigner<Object, TimeWindow> {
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
    public Collection<TimeWindow> assignWindows(Object element, long timestamp, WindowAssignerContext context) {
        return Assigners.sessionFrom(timestamp, gapMillis);
    }

    @Override
    public void mergeWindows(Collection<TimeWindow> windows, MergeCallback<TimeWindow> callback) {
        TimeWindow.mergeWindows(windows, callback);
    }

    @Override
    public Trigger<Object, TimeWindow> getDefaultTrigger() {
        return EventTimeTrigger.create();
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
