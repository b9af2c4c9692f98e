package io.millrace.windows;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.durations.Durations;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import java.io.IOException;
import java.time.Duration;

/**
 * Fires when another trigger fires for a record, or else when a timeout on the clock has passed. Every timer of the
 * window fires it too.
 *
 * @param <T> the type of the records
 * @param <W> the type of the windows
 */
public final class ProcessingTimeoutTrigger<T, W extends Window> extends Trigger<T, W> {
    private static final long serialVersionUID = 1L;
    private static final ValueStateDescriptor<Long> DEADLINE = new ValueStateDescriptor<>("timeout");

    private final Trigger<T, W> nested;
    private final long timeoutMillis;
    private final boolean resetOnRecord;
    private final boolean clearOnTimeout;

    private ProcessingTimeoutTrigger(
            Trigger<T, W> nested, Duration timeout, boolean resetOnRecord, boolean clearOnTimeout) {
        this.nested = requireNonNull(nested, "nestedTrigger");
        this.timeoutMillis = Durations.nonNegativeMillis(timeout, "A trigger's timeout");
        this.resetOnRecord = resetOnRecord;
        this.clearOnTimeout = clearOnTimeout;
    }

    /** The timeout runs from the first record since the last firing, and clears the nested trigger when it passes. */
    public static <T, W extends Window> ProcessingTimeoutTrigger<T, W> of(
            Trigger<T, W> nestedTrigger, Duration timeout) {
        return of(nestedTrigger, timeout, false, true);
    }

    /** The same, with a choice of whether each record restarts the timeout, and whether it clears the trigger. */
    public static <T, W extends Window> ProcessingTimeoutTrigger<T, W> of(
            Trigger<T, W> nestedTrigger,
            Duration timeout,
            boolean resetTimerOnNewRecord,
            boolean shouldClearOnTimeout) {
        return new ProcessingTimeoutTrigger<>(nestedTrigger, timeout, resetTimerOnNewRecord, shouldClearOnTimeout);
    }

    @Override
    public TriggerResult onElement(T element, long timestamp, W window, TriggerContext context) throws Exception {
        TriggerResult result = nested.onElement(element, timestamp, window, context);
        if (result.isFire()) {
            clear(window, context);
        } else if (resetOnRecord || context.getPartitionedState(DEADLINE).value() == null) {
            cancelTimeout(context);
            long now = context.getCurrentProcessingTime();
            long deadline = now > Long.MAX_VALUE - timeoutMillis ? Long.MAX_VALUE : now + timeoutMillis;
            context.getPartitionedState(DEADLINE).update(deadline);
            context.registerProcessingTimeTimer(deadline);
        }
        return result;
    }

    @Override
    public TriggerResult onProcessingTime(long time, W window, TriggerContext context) throws Exception {
        return timedOut(nested.onProcessingTime(time, window, context), window, context);
    }

    @Override
    public TriggerResult onEventTime(long time, W window, TriggerContext context) throws Exception {
        return timedOut(nested.onEventTime(time, window, context), window, context);
    }

    @Override
    public void clear(W window, TriggerContext context) throws Exception {
        cancelTimeout(context);
        nested.clear(window, context);
    }

    @Override
    public String toString() {
        return "ProcessingTimeoutTrigger(" + nested + ", " + timeoutMillis + " ms)";
    }

    private TriggerResult timedOut(TriggerResult nestedResult, W window, TriggerContext context) throws Exception {
        if (clearOnTimeout) {
            clear(window, context);
        }
        return nestedResult.isPurge() ? TriggerResult.FIRE_AND_PURGE : TriggerResult.FIRE;
    }

    private static void cancelTimeout(TriggerContext context) throws IOException {
        ValueState<Long> state = context.getPartitionedState(DEADLINE);
        Long deadline = state.value();
        if (deadline != null) {
            context.deleteProcessingTimeTimer(deadline);
            state.clear();
        }
    }
}
