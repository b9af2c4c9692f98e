package io.millrace.functions;

/**
 * Folds elements into an accumulator, in arrival order unless it is {@link OrderIndependent}. One instance serves many
 * keys and windows, so all that it gathers belongs in the accumulator.
 *
 * @param <IN> the type of the elements
 * @param <ACC> the type of the accumulator, which is stored as state
 * @param <OUT> the type of the result
 */
public interface AggregateFunction<IN, ACC, OUT> extends Function {
    /** Returns a new accumulator that holds no elements. */
    ACC createAccumulator();

    /** Returns the accumulator with one more element. It may change and return the one that it was given. */
    ACC add(IN value, ACC accumulator);

    /** Returns the result so far. More elements may be added afterwards. */
    OUT getResult(ACC accumulator);

    /**
     * Returns an accumulator that holds the elements of both; it may change and return either. It is called only when
     * windows merge, or if the function is {@link OrderIndependent}.
     */
    ACC merge(ACC a, ACC b);
}
