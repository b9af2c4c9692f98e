package io.millrace.state;

/**
 * Appending state whose contents can be combined when windows merge.
 *
 * @param <IN> the type of the values that are added
 * @param <OUT> the type of what is read
 */
public interface MergingState<IN, OUT> extends AppendingState<IN, OUT> {}
