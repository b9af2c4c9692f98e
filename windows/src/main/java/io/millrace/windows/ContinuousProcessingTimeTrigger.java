package io.millrace.windows;

import io.millrace.time.TimeDomain;
import java.time.Duration;

/**
 * Fires at each multiple of an interval of the clock after a window's first record, and when the clock passes the
 * window's end. The watermark never fires it, so an event-time window ends without a last firing.
 *
 * @param <W> the type of the windows
 */
public final class ContinuousProcessingTimeTrigger<W extends Window> extends Trigger<Object, W> {
    private static final long serialVersionUID = 1L;

    private final Repetition repetition;

    private ContinuousProcessingTimeTrigger(Duration interval) {
        repetition = new Repetition(interval, TimeDomain.PROCESSING_TIME);
    }

    /** Fires every {@code interval}, at least a millisecond. */
    public static <W extends Window> ContinuousProcessingTimeTrigger<W> of(Duration interval) {
        return new ContinuousProcessingTimeTrigger<>(interval);
    }

    /** The time between firings, in milliseconds. */
    public long getInterval() {
        return repetition.intervalMillis();
    }

    @Override
    public TriggerResult onElement(Object element, long timestamp, W window, TriggerContext context) throws Exception {
        repetition.startUnlessRunning(context.getCurrentProcessingTime(), window, context);
        return TriggerResult.CONTINUE;
    }

    @Override
    public TriggerResult onProcessingTime(long time, W window, TriggerContext context) throws Exception {
        return repetition.onTimer(time, window, context);
    }

    @Override
    public TriggerResult onEventTime(long time, W window, TriggerContext context) {
        return TriggerResult.CONTINUE;
    }

    @Override
    public boolean canMerge() {
        return true;
    }

    @Override
    public void onMerge(W window, OnMergeContext context) throws Exception {
        repetition.merge(context);
    }

    @Override
    public void clear(W window, TriggerContext context) throws Exception {
        repetition.stop(context);
    }

    @Override
    public String toString() {
        return "ContinuousProcessingTimeTrigger(" + getInterval() + " ms)";
    }
}
