package io.millrace.internal.graph;

import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;
import java.io.Serializable;

/**
 * Makes the operator for one subtask. A runner may send it to other processes, so it must not hold on to a builder.
 *
 * @param <I> the type of the first input
 * @param <O> the type of the output
 */
@FunctionalInterface
public interface OperatorFactory<I, O> extends Serializable {
    /**
     * The operator, which is a {@link TwoInputs} if it has two. One that calls {@code out.record} itself, rather than
     * being a {@link Passage}, should first {@linkplain Fuser#fuse fuse} {@code out}.
     */
    Output<I> create(Host host, Output<O> out);

    /** Whether the operator ends its stream. Only plans and metrics ask. */
    default boolean isSink() {
        return false;
    }

    /** Whether it emits one record at once for each that it does not set aside, so that its output needs no counter. */
    default boolean isOneToOne() {
        return false;
    }

    /** Whether a watermark or the end may leave it long after it came, so that metrics must watch its output. */
    default boolean delaysSignals() {
        return false;
    }

    /**
     * Makes an operator that is {@linkplain #isOneToOne one to one}.
     *
     * @param <I> the type of the first input
     * @param <O> the type of the output
     */
    @FunctionalInterface
    interface OneToOne<I, O> extends OperatorFactory<I, O> {
        @Override
        default boolean isOneToOne() {
            return true;
        }
    }
}
