package io.millrace.functions;

/**
 * Makes one result of each pair that a window join finds.
 *
 * @param <IN1> the type of the first stream's elements
 * @param <IN2> the type of the second stream's elements
 * @param <OUT> the type of the results
 */
@FunctionalInterface
public interface JoinFunction<IN1, IN2, OUT> extends Function {
    /** Returns the result for one pair. */
    OUT join(IN1 first, IN2 second) throws Exception;
}
