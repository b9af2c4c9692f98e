package io.millrace.internal.graph;

import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;

/**
 * Makes the operator for one subtask. One with two inputs is a {@link TwoInputs}.
 *
 * @param <I> the type of the first input
 * @param <O> the type of the output
 */
@FunctionalInterface
public interface OperatorFactory<I, O> {
    Output<I> create(Host host, Output<O> out);
}
