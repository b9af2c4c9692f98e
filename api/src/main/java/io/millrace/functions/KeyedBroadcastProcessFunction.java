package io.millrace.functions;

import io.millrace.state.KeyedStateFunction;
import io.millrace.state.State;
import io.millrace.state.StateDescriptor;
import io.millrace.time.TimeDomain;
import io.millrace.time.TimerService;

/**
 * Processes a keyed stream, with keyed state and timers, beside a broadcast one, which writes the state that all keys
 * read.
 *
 * @param <KS> the type of the keys
 * @param <IN1> the type of the keyed input's elements
 * @param <IN2> the type of the broadcast elements
 * @param <OUT> the type of the results
 */
public abstract class KeyedBroadcastProcessFunction<KS, IN1, IN2, OUT> extends BaseBroadcastProcessFunction {
    private static final long serialVersionUID = 1L;

    /** Handles an element of the keyed input. An exception fails the job. */
    public abstract void processElement(IN1 value, ReadOnlyContext ctx, Collector<OUT> out) throws Exception;

    /**
     * Handles a broadcast element, once in each subtask. No key is current, so keyed state is reached only through
     * {@link Context#applyToKeyedState}. An exception fails the job.
     */
    public abstract void processBroadcastElement(IN2 value, Context ctx, Collector<OUT> out) throws Exception;

    /**
     * Handles a timer that is due, with state scoped to the key that set it. Results carry the timestamp of an
     * event-time timer, and none for a processing-time timer.
     */
    public void onTimer(long timestamp, OnTimerContext ctx, Collector<OUT> out) throws Exception {}

    /** The context of a broadcast element. */
    public abstract class Context extends BaseBroadcastProcessFunction.Context {
        /**
         * Calls the function once for each of this subtask's keys whose state of that name is not empty. The order of
         * the keys is arbitrary, but the same in every run.
         */
        public abstract <VS, S extends State> void applyToKeyedState(
                StateDescriptor<S, VS> stateDescriptor, KeyedStateFunction<KS, S> function) throws Exception;
    }

    /** The context of an element of the keyed input, or of a timer. */
    public abstract class ReadOnlyContext extends BaseBroadcastProcessFunction.ReadOnlyContext {
        /** Returns the clocks and the timers. */
        public abstract TimerService timerService();

        /** Returns the key of the current element or timer. */
        public abstract KS getCurrentKey();
    }

    /** The context of a timer that is firing. */
    public abstract class OnTimerContext extends ReadOnlyContext {
        /** Returns the clock on which the timer was set. */
        public abstract TimeDomain timeDomain();

        @Override
        public abstract KS getCurrentKey();
    }
}
