package io.millrace.windows;

import java.time.Duration;

/**
 * Fires at each multiple of an interval of the clock after a window's first record, and when the clock passes the
 * window's end. The watermark never fires it, so an event-time window ends without a last firing.
 *
 * @param <W> the type of the windows
 */
public final class ContinuousProcessingTimeTrigger<W extends Window> extends ContinuousTrigger<W> {
    private static final long serialVersionUID = 1L;

    private ContinuousProcessingTimeTrigger(Duration interval) {
        super(interval);
    }

    /** Fires every {@code interval}, at least a millisecond. */
    public static <W extends Window> ContinuousProcessingTimeTrigger<W> of(Duration interval) {
        return new ContinuousProcessingTimeTrigger<>(interval);
    }

    @Override
    public TriggerResult onElement(Object element, long timestamp, W window, TriggerContext context) throws Exception {
        startUnlessRunning(context.getCurrentProcessingTime(), window, context);
        return TriggerResult.CONTINUE;
    }

    @Override
    public TriggerResult onProcessingTime(long time, W window, TriggerContext context) throws Exception {
        return onTimer(time, window, context);
    }

    @Override
    void register(long time, TriggerContext context) {
        context.registerProcessingTimeTimer(time);
    }

    @Override
    void delete(long time, TriggerContext context) {
        context.deleteProcessingTimeTimer(time);
    }
}
