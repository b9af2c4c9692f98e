package io.millrace.windows;

import io.millrace.internal.flow.Durations;
import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;
import java.time.Duration;

/** What the continuous triggers share: a timer that starts with a window's first record and sets itself again. */
abstract class ContinuousTrigger<W extends Window> extends PassiveTrigger<Object, W> {
    private static final long serialVersionUID = 1L;
    private static final ReducingStateDescriptor<Long> NEXT = new ReducingStateDescriptor<>("fire-time", Math::min);

    private final long intervalMillis;

    ContinuousTrigger(Duration interval) {
        intervalMillis = Durations.positiveMillis(interval, "A continuous trigger's interval");
    }

    abstract void register(long time, TriggerContext context);

    abstract void delete(long time, TriggerContext context);

    /** The time between firings, in milliseconds. */
    public long getInterval() {
        return intervalMillis;
    }

    @Override
    public boolean canMerge() {
        return true;
    }

    @Override
    public void onMerge(W window, OnMergeContext context) throws Exception {
        context.mergePartitionedState(NEXT);
        Long next = context.getPartitionedState(NEXT).get();
        if (next != null) {
            register(next, context);
        }
    }

    @Override
    public void clear(W window, TriggerContext context) throws Exception {
        ReducingState<Long> state = context.getPartitionedState(NEXT);
        Long next = state.get();
        if (next != null) {
            delete(next, context);
            state.clear();
        }
    }

    @Override
    public String toString() {
        return getClass().getSimpleName() + "(" + intervalMillis + " ms)";
    }

    final void startUnlessRunning(long now, W window, TriggerContext context) throws Exception {
        if (context.getPartitionedState(NEXT).get() == null) {
            // Rounding towards zero, and not down, gives Flink's firings before 1970 too.
            scheduleAfter(now - now % intervalMillis, window, context);
        }
    }

    final TriggerResult onTimer(long time, W window, TriggerContext context) throws Exception {
        if (time == window.maxTimestamp()) {
            return TriggerResult.FIRE;
        }
        ReducingState<Long> state = context.getPartitionedState(NEXT);
        Long next = state.get();
        if (next == null || next != time) {
            return TriggerResult.CONTINUE;
        }
        state.clear();
        scheduleAfter(time, window, context);
        return TriggerResult.FIRE;
    }

    private void scheduleAfter(long time, W window, TriggerContext context) throws Exception {
        long later = time > Long.MAX_VALUE - intervalMillis ? Long.MAX_VALUE : time + intervalMillis;
        long next = Math.min(later, window.maxTimestamp());
        context.getPartitionedState(NEXT).add(next);
        register(next, context);
    }
}
