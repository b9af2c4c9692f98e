package io.millrace.windows;

import static java.util.Objects.requireNonNull;

import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;

/**
 * Fires each time that a window has taken a number of records since it last fired. It does not fire at the window's
 * end.
 *
 * @param <W> the type of the windows
 */
public final class CountTrigger<W extends Window> extends Trigger<Object, W> {
    private static final long serialVersionUID = 1L;
    private static final ReducingStateDescriptor<Long> COUNT = new ReducingStateDescriptor<>("count", Long::sum);

    private final long maxCount;

    private CountTrigger(long maxCount) {
        this.maxCount = maxCount;
    }

    /** Fires after every {@code maxCount} records, at least 1. */
    public static <W extends Window> CountTrigger<W> of(long maxCount) {
        if (maxCount < 1) {
            throw new IllegalArgumentException(
                    "The number of records that fires a window must be at least 1, but is " + maxCount + ".");
        }
        return new CountTrigger<>(maxCount);
    }

    /** The number of records between firings. */
    public long getMaxCount() {
        return maxCount;
    }

    @Override
    public TriggerResult onElement(Object element, long timestamp, W window, TriggerContext context) throws Exception {
        ReducingState<Long> count = context.getPartitionedState(COUNT);
        count.add(1L);
        if (requireNonNull(count.get()) < maxCount) {
            return TriggerResult.CONTINUE;
        }
        count.clear();
        return TriggerResult.FIRE;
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
    public boolean canMerge() {
        return true;
    }

    @Override
    public void onMerge(W window, OnMergeContext context) {
        context.mergePartitionedState(COUNT);
    }

    @Override
    public void clear(W window, TriggerContext context) {
        context.getPartitionedState(COUNT).clear();
    }

    @Override
    public String toString() {
        return "CountTrigger(" + maxCount + ")";
    }
}
