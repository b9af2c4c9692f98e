package io.millrace.io;

/**
 * A {@link SourceFunction} that runs once in each subtask. The copies must divide the input among themselves: see
 * {@link RichParallelSourceFunction}, whose context gives the subtask's index.
 *
 * @param <OUT> the type of the elements
 */
public interface ParallelSourceFunction<OUT> extends SourceFunction<OUT> {}
