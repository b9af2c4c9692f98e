package io.millrace.internal.strategies;

import io.millrace.time.SerializableTimestampAssigner;
import io.millrace.time.TimestampAssigner;
import io.millrace.time.TimestampAssignerSupplier;
import java.util.Objects;

/** Supplies the one assigner that it was given. */
public final class FixedAssigner<T> implements TimestampAssignerSupplier<T> {
    private static final long serialVersionUID = 1L;

    private final SerializableTimestampAssigner<T> assigner;

    public FixedAssigner(SerializableTimestampAssigner<T> assigner) {
        this.assigner = Objects.requireNonNull(assigner, "The timestamp assigner must not be null.");
    }

    @Override
    public TimestampAssigner<T> createTimestampAssigner(Context context) {
        return assigner;
    }
}
