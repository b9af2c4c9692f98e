package io.millrace.state;

/**
 * One accumulator for each key, to which each value is added. Reads return the result of a decoded copy.
 *
 * @param <IN> the type of the values that are added
 * @param <OUT> the type of the result
 */
public interface AggregatingState<IN, OUT> extends MergingState<IN, OUT> {}
