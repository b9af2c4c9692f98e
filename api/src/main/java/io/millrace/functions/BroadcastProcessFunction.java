package io.millrace.functions;

/**
 * Processes a stream without keys beside a broadcast one, which writes the state that the first one reads.
 *
 * @param <IN1> the type of the first input's elements
 * @param <IN2> the type of the broadcast elements
 * @param <OUT> the type of the results
 */
public abstract class BroadcastProcessFunction<IN1, IN2, OUT> extends BaseBroadcastProcessFunction {
    private static final long serialVersionUID = 1L;

    /** Handles an element of the first input. An exception fails the job. */
    public abstract void processElement(IN1 value, ReadOnlyContext ctx, Collector<OUT> out) throws Exception;

    /** Handles a broadcast element, once in each subtask. An exception fails the job. */
    public abstract void processBroadcastElement(IN2 value, Context ctx, Collector<OUT> out) throws Exception;

    /** The context of a broadcast element. */
    public abstract class Context extends BaseBroadcastProcessFunction.Context {}

    /** The context of an element of the first input. */
    public abstract class ReadOnlyContext extends BaseBroadcastProcessFunction.ReadOnlyContext {}
}
