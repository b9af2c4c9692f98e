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

    /** What takes the record is under 35 bytes of code, which the JIT inlines even where it has no profile yet. */
    @Override
    public void apply(long cell, T record, long earlier) {
        combine(cell, wordOf(record), earlier);
        if (next != null) {
            next.apply(cell, record, earlier);
        }
    }

    private long wordOf(T record) {
        return longField != null ? longField.get(record) : bitsOf(record);
    }

    private long bitsOf(T record) {
        return Double.doubleToRawLongBits(requireNonNull(doubleField).get(record));
    }

    private void combine(long cell, long word, long earlier) {
        long at = cell + offset;
        Native.putLong(at, earlier == 0 ? word : operation.combine(Native.getLong(at), word));
    }
}
