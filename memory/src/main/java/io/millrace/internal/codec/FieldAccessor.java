package io.millrace.internal.codec;

import org.jspecify.annotations.Nullable;

/** Reads and replaces one field of records, for aggregations such as sum and max. It is thread-safe. */
public abstract class FieldAccessor {
    FieldAccessor() {}

    /**
     * Finds a field by a dotted path of names or positions, such as {@code price}, {@code f1.total} or {@code 1}. A
     * plain value's own name is {@code *} or {@code 0}. Wherever the declared type does not say which fields there
     * are, the rest of the path is resolved from each value.
     *
     * @throws IllegalArgumentException if there is no such field
     */
    public static FieldAccessor byName(Class<?> type, String expression) {
        return FieldPaths.resolve(type, expression);
    }

    /**
     * Finds a field of a tuple, an item of an array, a component of a record, or at 0, a plain value itself.
     *
     * @throws IllegalArgumentException if there is no such field
     */
    public static FieldAccessor byPosition(Class<?> type, int position) {
        return FieldPaths.resolve(type, Integer.toString(position));
    }

    /** The field's declared type, boxed, or Object if only the values can tell. */
    public abstract Class<?> fieldType();

    /** The field's value. It is null also if an object on the way to it is null. */
    public abstract @Nullable Object get(Object record);

    /** Changes a POJO, tuple or array in place and returns it, or returns a new record with the field replaced. */
    public abstract Object with(Object record, Object value);
}
