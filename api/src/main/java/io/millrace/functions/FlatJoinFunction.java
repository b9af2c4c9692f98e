package io.millrace.functions;

/**
 * Makes any number of results of each pair that a window join finds.
 *
 * @param <IN1> the type of the first stream's elements
 * @param <IN2> the type of the second stream's elements
 * @param <OUT> the type of the results
 */
@FunctionalInterface
public interface FlatJoinFunction<IN1, IN2, OUT> extends Function {
    /** Emits the results for one pair. */
    void join(IN1 first, IN2 second, Collector<OUT> out) throws Exception;
}
