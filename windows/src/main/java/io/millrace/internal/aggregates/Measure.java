package io.millrace.internal.aggregates;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.DoubleField;
import io.millrace.functions.LongField;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One word of an accumulator: an operation over a field, of which exactly one kind is given.
 *
 * @param <T> the type of the records
 */
public record Measure<T>(
        Operation operation,
        @Nullable LongField<T> longField,
        @Nullable DoubleField<T> doubleField) implements Serializable {
    public Measure(Operation operation, LongField<T> field) {
        this(operation, requireNonNull(field, "field"), null);
    }

    public Measure(Operation operation, DoubleField<T> field) {
        this(operation, null, requireNonNull(field, "field"));
    }

    long wordOf(T record) {
        return longField != null
                ? longField.get(record)
                : Double.doubleToRawLongBits(requireNonNull(doubleField).get(record));
    }
}
