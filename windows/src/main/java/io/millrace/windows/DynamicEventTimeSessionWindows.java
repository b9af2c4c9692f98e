package io.millrace.windows;

import static java.util.Objects.requireNonNull;

import java.util.Collection;

/**
 * Sessions by the timestamps of the records, in which each record has a gap of its own.
 *
 * @param <T> the type of the records
 */
public final class DynamicEventTimeSessionWindows<T> extends MergingWindowAssigner<T, TimeWindow> {
    private static final long serialVersionUID = 1L;

    private final SessionWindowTimeGapExtractor<T> extractor;

    private DynamicEventTimeSessionWindows(SessionWindowTimeGapExtractor<T> extractor) {
        this.extractor = requireNonNull(extractor, "extractor");
    }

    /** Sessions that last at least as long after each record as {@code extractor} says. */
    public static <T> DynamicEventTimeSessionWindows<T> withDynamicGap(SessionWindowTimeGapExtractor<T> extractor) {
        return new DynamicEventTimeSessionWindows<>(extractor);
    }

    /** What gives each record its gap. */
    public SessionWindowTimeGapExtractor<T> getGapExtractor() {
        return extractor;
    }

    @Override
    public Collection<TimeWindow> assignWindows(T element, long timestamp, WindowAssignerContext context) {
        return Assigners.sessionFrom(timestamp, extractor.extract(element));
    }

    @Override
    public void mergeWindows(Collection<TimeWindow> windows, MergeCallback<TimeWindow> callback) {
        TimeWindow.mergeWindows(windows, callback);
    }

    @Override
    @SuppressWarnings("unchecked") // It takes any record.
    public Trigger<T, TimeWindow> getDefaultTrigger() {
        return (Trigger<T, TimeWindow>) EventTimeTrigger.create();
    }

    @Override
    public boolean isEventTime() {
        return true;
    }

    @Override
    public String toString() {
        return "DynamicEventTimeSessionWindows()";
    }
}
