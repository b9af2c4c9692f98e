package io.millrace.windows;

import static java.util.Objects.requireNonNull;

import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;

/**
 * Fires when a record is more than a threshold away from the one that last fired the window, or else from its first.
 *
 * @param <T> the type of the records
 * @param <W> the type of the windows
 */
public final class DeltaTrigger<T, W extends Window> extends Trigger<T, W> {
    private static final long serialVersionUID = 1L;

    private final ValueStateDescriptor<T> reference = new ValueStateDescriptor<>("last-element");
    private final double threshold;
    private final DeltaFunction<T> deltaFunction;

    private DeltaTrigger(double threshold, DeltaFunction<T> deltaFunction) {
        this.threshold = threshold;
        this.deltaFunction = requireNonNull(deltaFunction, "deltaFunction");
    }

    /** Fires when {@code deltaFunction} gives more than {@code threshold}. */
    public static <T, W extends Window> DeltaTrigger<T, W> of(double threshold, DeltaFunction<T> deltaFunction) {
        return new DeltaTrigger<>(threshold, deltaFunction);
    }

    @Override
    public TriggerResult onElement(T element, long timestamp, W window, TriggerContext context) throws Exception {
        ValueState<T> state = context.getPartitionedState(reference);
        T last = state.value();
        boolean fire = last != null && deltaFunction.getDelta(last, element) > threshold;
        if (fire || last == null) {
            state.update(element);
        }
        return TriggerResult.fireIf(fire);
    }

    @Override
    public TriggerResult onProcessingTime(long time, W window, TriggerContext context) {
        return TriggerResult.CONTINUE;
    }

    @Override
    public TriggerResult onEventTime(long time, W window, TriggerContext context) {
        return TriggerResult.CONTINUE;
    }

    @Override
    public void clear(W window, TriggerContext context) {
        context.getPartitionedState(reference).clear();
    }

    @Override
    public String toString() {
        return "DeltaTrigger(" + threshold + ")";
    }
}
