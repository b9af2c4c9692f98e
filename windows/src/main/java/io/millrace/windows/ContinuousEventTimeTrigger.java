package io.millrace.windows;

import io.millrace.internal.flow.MissingTimestamps;
import io.millrace.internal.flow.Output;
import io.millrace.time.TimeDomain;
import java.time.Duration;

/**
 * Fires at each multiple of an interval of event time after a window's first record, at the window's end, and for each
 * record that comes later.
 *
 * <p>It fires for every interval that the watermark passes. The end of the input passes them all, so a global window
 * with this trigger keeps a bounded job from finishing, as in Flink.
 *
 * @param <W> the type of the windows
 */
public final class ContinuousEventTimeTrigger<W extends Window> extends Trigger<Object, W> {
    private static final long serialVersionUID = 1L;

    private final Repetition repetition;

    private ContinuousEventTimeTrigger(Duration interval) {
        repetition = new Repetition(interval, TimeDomain.EVENT_TIME);
    }

    /** Fires every {@code interval}, at least a millisecond. */
    public static <W extends Window> ContinuousEventTimeTrigger<W> of(Duration interval) {
        return new ContinuousEventTimeTrigger<>(interval);
    }

    /** The time between firings, in milliseconds. */
    public long getInterval() {
        return repetition.intervalMillis();
    }

    @Override
    public TriggerResult onElement(Object element, long timestamp, W window, TriggerContext context) throws Exception {
        if (timestamp == Output.NO_TIMESTAMP) {
            throw MissingTimestamps.in("A continuous event-time trigger");
        }
        if (!EventTimeTrigger.awaitEnd(window, context)) {
            return TriggerResult.FIRE;
        }
        repetition.startUnlessRunning(timestamp, window, context);
        return TriggerResult.CONTINUE;
    }

    @Override
    public TriggerResult onEventTime(long time, W window, TriggerContext context) throws Exception {
        return repetition.onTimer(time, window, context);
    }

    @Override
    public TriggerResult onProcessingTime(long time, W window, TriggerContext context) {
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
        return "ContinuousEventTimeTrigger(" + getInterval() + " ms)";
    }
}
