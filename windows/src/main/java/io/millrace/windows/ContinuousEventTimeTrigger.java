package io.millrace.windows;

import io.millrace.internal.flow.MissingTimestamps;
import io.millrace.internal.flow.Output;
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
public final class ContinuousEventTimeTrigger<W extends Window> extends ContinuousTrigger<W> {
    private static final long serialVersionUID = 1L;

    private ContinuousEventTimeTrigger(Duration interval) {
        super(interval);
    }

    /** Fires every {@code interval}, at least a millisecond. */
    public static <W extends Window> ContinuousEventTimeTrigger<W> of(Duration interval) {
        return new ContinuousEventTimeTrigger<>(interval);
    }

    @Override
    public TriggerResult onElement(Object element, long timestamp, W window, TriggerContext context) throws Exception {
        if (timestamp == Output.NO_TIMESTAMP) {
            throw MissingTimestamps.in("A continuous event-time trigger");
        }
        if (!EventTimeTrigger.awaitEnd(window, context)) {
            return TriggerResult.FIRE;
        }
        startUnlessRunning(timestamp, window, context);
        return TriggerResult.CONTINUE;
    }

    @Override
    public TriggerResult onEventTime(long time, W window, TriggerContext context) throws Exception {
        return onTimer(time, window, context);
    }

    @Override
    void register(long time, TriggerContext context) {
        context.registerEventTimeTimer(time);
    }

    @Override
    void delete(long time, TriggerContext context) {
        context.deleteEventTimeTimer(time);
    }
}
