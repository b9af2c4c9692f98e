package io.millrace.functions;

/**
 * Turns each pair that an interval join finds into any number of results. Keyed state is scoped to the pair's key.
 *
 * <p>The element that was waiting is decoded anew for each pair. The one that has just arrived is the same object for
 * all the pairs that it completes. Changing either does not change what the join has stored.
 *
 * @param <IN1> the type of the left stream's elements
 * @param <IN2> the type of the right stream's elements
 * @param <OUT> the type of the results
 */
public abstract class ProcessJoinFunction<IN1, IN2, OUT> extends AbstractRichFunction {
    private static final long serialVersionUID = 1L;

    /** Handles one pair. Results carry the larger of its two timestamps. An exception fails the job. */
    public abstract void processElement(IN1 left, IN2 right, Context ctx, Collector<OUT> out) throws Exception;

    /** What a function can see and do while it handles a pair. It is valid only during the call that received it. */
    public abstract class Context {
        /** Returns the timestamp of the left element. */
        public abstract long getLeftTimestamp();

        /** Returns the timestamp of the right element. */
        public abstract long getRightTimestamp();

        /** Returns the timestamp of the pair, which is the larger of the two. */
        public abstract long getTimestamp();

        /** Emits a value to a side output, with the timestamp of the pair. */
        public abstract <X> void output(OutputTag<X> outputTag, X value);
    }
}
