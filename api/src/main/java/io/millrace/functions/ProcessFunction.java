package io.millrace.functions;

import io.millrace.time.TimeDomain;
import io.millrace.time.TimerService;
import org.jspecify.annotations.Nullable;

/**
 * Turns each element into any number of results, with access to its timestamp and to side outputs. State and timers
 * need a keyed stream.
 *
 * <p>Calls never overlap. A context or collector is valid only during the call that received it.
 *
 * @param <I> the type of the elements
 * @param <O> the type of the results
 */
public abstract class ProcessFunction<I, O> extends AbstractRichFunction {
    private static final long serialVersionUID = 1L;

    /** Handles an element. An exception fails the job. */
    public abstract void processElement(I value, Context ctx, Collector<O> out) throws Exception;

    /**
     * Handles a timer that is due, with state scoped to the key that set it. Results carry the timestamp of an
     * event-time timer, and none for a processing-time timer.
     */
    public void onTimer(long timestamp, OnTimerContext ctx, Collector<O> out) throws Exception {}

    /** What a function can see and do while it handles an element or a timer. */
    public abstract class Context {
        /** Returns the timestamp of the current element or event-time timer, or null if there is none. */
        public abstract @Nullable Long timestamp();

        /** Returns the clocks and the timers. */
        public abstract TimerService timerService();

        /** Emits a value to a side output, with the current timestamp. */
        public abstract <X> void output(OutputTag<X> outputTag, X value);
    }

    /** The context of a timer that is firing. */
    public abstract class OnTimerContext extends Context {
        /** Returns the clock on which the timer was set. */
        public abstract TimeDomain timeDomain();
    }
}
