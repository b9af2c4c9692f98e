package io.millrace.functions;

/**
 * Turns each element of two connected streams into one result. The inputs may interleave in any way, but calls never
 * overlap.
 *
 * @param <IN1> the type of the first input's elements
 * @param <IN2> the type of the second input's elements
 * @param <OUT> the type of the results
 */
public interface CoMapFunction<IN1, IN2, OUT> extends Function {
    /** Returns the result for an element of the first input. */
    OUT map1(IN1 value) throws Exception;

    /** Returns the result for an element of the second input. */
    OUT map2(IN2 value) throws Exception;
}
