package io.millrace.time;

import io.millrace.internal.strategies.FixedAssigner;
import java.io.Serializable;

/**
 * Creates the timestamp assigners of a stream, which therefore need not be serializable.
 *
 * @param <T> the type of the elements
 */
@FunctionalInterface
public interface TimestampAssignerSupplier<T> extends Serializable {
    /** Returns the assigner for one subtask. */
    TimestampAssigner<T> createTimestampAssigner(Context context);

    /** Returns a supplier that always gives {@code assigner}. */
    static <T> TimestampAssignerSupplier<T> of(SerializableTimestampAssigner<T> assigner) {
        return new FixedAssigner<>(assigner);
    }

    /**
     * The argument of {@link #createTimestampAssigner}. It carries nothing. This interface is not for users to
     * implement.
     */
    interface Context {}
}
