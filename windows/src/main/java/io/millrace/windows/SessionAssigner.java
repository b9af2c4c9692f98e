package io.millrace.windows;

import io.millrace.internal.grid.Gaps;
import java.util.Collection;
import java.util.List;

/** What session assigners share: each record opens a window as long as its gap, and windows that touch merge. */
abstract class SessionAssigner<T> extends MergingWindowAssigner<T, TimeWindow> {
    private static final long serialVersionUID = 1L;

    abstract long gapMillis(T element);

    @Override
    public Collection<TimeWindow> assignWindows(T element, long timestamp, WindowAssignerContext context) {
        long start = isEventTime() ? timestamp : context.getCurrentProcessingTime();
        return List.of(new TimeWindow(start, Gaps.endOf(start, gapMillis(element))));
    }

    @Override
    public void mergeWindows(Collection<TimeWindow> windows, MergeCallback<TimeWindow> callback) {
        TimeWindow.mergeWindows(windows, callback);
    }

    @Override
    @SuppressWarnings("unchecked") // These triggers take any record.
    public Trigger<T, TimeWindow> getDefaultTrigger() {
        return (Trigger<T, TimeWindow>) (isEventTime() ? EventTimeTrigger.create() : ProcessingTimeTrigger.create());
    }
}
