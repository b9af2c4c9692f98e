package io.millrace.internal.graph;

import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;

/**
 * Makes the operator for one subtask.
 *
 * @param <I> the type of the first input
 * @param <O> the type of the output
 */
@FunctionalInterface
public interface OperatorFactory<I, O> {
    /**
     * The operator, which is a {@link TwoInputs} if it has two. One that calls {@code out.record} itself, rather than
     * being a {@link Passage}, should first {@linkplain Fuser#fuse fuse} {@code out}.
     */
    Output<I> create(Host host, Output<O> out);

    /** Whether the operator ends its stream. Only plans ask. */
    default boolean isSink() {
        return false;
    }
}
