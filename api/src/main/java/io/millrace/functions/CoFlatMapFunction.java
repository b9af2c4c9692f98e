package io.millrace.functions;

/**
 * Turns each element of two connected streams into any number of results. The inputs may interleave in any way, but
 * calls never overlap.
 *
 * @param <IN1> the type of the first input's elements
 * @param <IN2> the type of the second input's elements
 * @param <OUT> the type of the results
 */
public interface CoFlatMapFunction<IN1, IN2, OUT> extends Function {
    /** Emits the results for an element of the first input. */
    void flatMap1(IN1 value, Collector<OUT> out) throws Exception;

    /** Emits the results for an element of the second input. */
    void flatMap2(IN2 value, Collector<OUT> out) throws Exception;
}
