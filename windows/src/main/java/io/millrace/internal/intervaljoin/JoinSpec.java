package io.millrace.internal.intervaljoin;

import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessJoinFunction;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An interval join, as it was built.
 *
 * @param <L> the type of the left input
 * @param <R> the type of the right input
 * @param <O> the type of the output
 */
public record JoinSpec<L, R, O>(
        JoinBounds bounds,
        @Nullable OutputTag<L> lateLeft,
        @Nullable OutputTag<R> lateRight,
        ProcessJoinFunction<L, R, O> function)
        implements Serializable {}
