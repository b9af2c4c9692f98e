package io.millrace.functions;

import io.millrace.time.TimeDomain;
import io.millrace.time.TimerService;
import org.jspecify.annotations.Nullable;

/**
 * Processes two connected keyed streams, which share the state and timers of each key. Their elements may interleave in
 * any way. The watermark is the lower of the two.
 *
 * <p>Calls never overlap. A context or collector is valid only during the call that received it.
 *
 * @param <K> the type of the keys
 * @param <IN1> the type of the first input's elements
 * @param <IN2> the type of the second input's elements
 * @param <OUT> the type of the results
 */
public abstract class KeyedCoProcessFunction<K, IN1, IN2, OUT> extends AbstractRichFunction {
    private static final long serialVersionUID = 1L;

    /** Handles an element of the first input. An exception fails the job. */
    public abstract void processElement1(IN1 value, Context ctx, Collector<OUT> out) throws Exception;

    /** Handles an element of the second input. An exception fails the job. */
    public abstract void processElement2(IN2 value, Context ctx, Collector<OUT> out) throws Exception;

    /**
     * Handles a timer that is due, with state scoped to the key that set it. Results carry the timestamp of an
     * event-time timer, and none for a processing-time timer.
     */
    public void onTimer(long timestamp, OnTimerContext ctx, Collector<OUT> out) throws Exception {}

    /** What a function can see and do while it handles an element or a timer. */
    public abstract class Context {
        /** Returns the timestamp of the current element or event-time timer, or null if there is none. */
        public abstract @Nullable Long timestamp();

        /** Returns the clocks and the timers. */
        public abstract TimerService timerService();

        /** Emits a value to a side output, with the current timestamp. */
        public abstract <X> void output(OutputTag<X> outputTag, X value);

        /** Returns the key of the current element or timer. */
        public abstract K getCurrentKey();
    }

    /** The context of a timer that is firing. */
    public abstract class OnTimerContext extends Context {
        /** Returns the clock on which the timer was set. */
        public abstract TimeDomain timeDomain();

        @Override
        public abstract K getCurrentKey();
    }
}
