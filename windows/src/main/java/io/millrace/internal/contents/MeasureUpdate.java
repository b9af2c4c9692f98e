package io.millrace.internal.contents;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.DoubleField;
import io.millrace.functions.LongField;
import io.millrace.internal.aggregates.Measure;
import io.millrace.internal.aggregates.Operation;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.memory.Native;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Updates one measure. A chain of copies, unlike a loop, lets the JIT inline each measure's field and operation. */
final class MeasureUpdate<T> implements WordUpdate<T> {
    private final Operation operation;
    private final @Nullable LongField<T> longField;
    private final @Nullable DoubleField<T> doubleField;
    private final int offset;
    private final @Nullable WordUpdate<T> next;

    MeasureUpdate(Measure<T> measure, int offset, @Nullable WordUpdate<T> next) {
        this.operation = measure.operation();
        this.longField = measure.longField();
        this.doubleField = measure.doubleField();
        this.offset = offset;
        this.next = next;
    }

    static <T> WordUpdate<T> create(Measure<T> measure, int offset, @Nullable WordUpdate<T> next) {
        return Fusion.copy(MethodHandles.lookup(), measure, offset, next);
    }

    @Override
    public void apply(long cell, T record, boolean isFirst) {
        long word = longField != null
                ? longField.get(record)
                : Double.doubleToRawLongBits(requireNonNull(doubleField).get(record));
        long at = cell + offset;
        Native.putLong(at, isFirst ? word : operation.combine(Native.getLong(at), word));
        if (next != null) {
            next.apply(cell, record, isFirst);
        }
    }
}
