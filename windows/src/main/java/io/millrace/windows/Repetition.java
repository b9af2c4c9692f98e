package io.millrace.windows;

import io.millrace.internal.durations.Durations;
import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;
import io.millrace.time.TimeDomain;
import io.millrace.windows.Trigger.OnMergeContext;
import io.millrace.windows.Trigger.TriggerContext;
import java.io.Serializable;
import java.time.Duration;

/** What the continuous triggers share: a timer that starts with a window's first record and sets itself again. */
final class Repetition implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final ReducingStateDescriptor<Long> NEXT = new ReducingStateDescriptor<>("fire-time", Math::min);

    private final long intervalMillis;
    private final TimeDomain domain;

    Repetition(Duration interval, TimeDomain domain) {
        this.intervalMillis = Durations.positiveMillis(interval, "A continuous trigger's interval");
        this.domain = domain;
    }

    long intervalMillis() {
        return intervalMillis;
    }

    void merge(OnMergeContext context) throws Exception {
        context.mergePartitionedState(NEXT);
        Long next = context.getPartitionedState(NEXT).get();
        if (next != null) {
            register(next, context);
        }
    }

    void stop(TriggerContext context) throws Exception {
        ReducingState<Long> state = context.getPartitionedState(NEXT);
        Long next = state.get();
        if (next != null) {
            delete(next, context);
            state.clear();
        }
    }

    void startUnlessRunning(long now, Window window, TriggerContext context) throws Exception {
        if (context.getPartitionedState(NEXT).get() == null) {
            // Rounding towards zero, and not down, gives Flink's firings before 1970 too.
            scheduleAfter(now - now % intervalMillis, window, context);
        }
    }

    TriggerResult onTimer(long time, Window window, TriggerContext context) throws Exception {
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

    private void scheduleAfter(long time, Window window, TriggerContext context) throws Exception {
        long later = time > Long.MAX_VALUE - intervalMillis ? Long.MAX_VALUE : time + intervalMillis;
        long next = Math.min(later, window.maxTimestamp());
        context.getPartitionedState(NEXT).add(next);
        register(next, context);
    }

    private void register(long time, TriggerContext context) {
        if (domain == TimeDomain.EVENT_TIME) {
            context.registerEventTimeTimer(time);
        } else {
            context.registerProcessingTimeTimer(time);
        }
    }

    private void delete(long time, TriggerContext context) {
        if (domain == TimeDomain.EVENT_TIME) {
            context.deleteEventTimeTimer(time);
        } else {
            context.deleteProcessingTimeTimer(time);
        }
    }
}
