package io.millrace.state;

/**
 * One value for each key, into which each added value is reduced. Reads return a decoded copy.
 *
 * @param <T> the type of the values
 */
public interface ReducingState<T> extends MergingState<T, T> {}
