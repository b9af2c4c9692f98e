package io.millrace.internal.batch;

import io.millrace.functions.KeySelector;
import io.millrace.internal.codec.FieldAccessor;
import org.jspecify.annotations.Nullable;

/**
 * Selects the field to sort by.
 *
 * @param <T> the type of the records
 */
public final class FieldSelector<T> implements KeySelector<T, Object> {
    private static final long serialVersionUID = 1L;

    private final String expression;
    private transient @Nullable Class<?> accessedType;
    private transient @Nullable FieldAccessor accessor;

    /** The field is looked for at once if {@code type} tells enough, and otherwise in the first record. */
    public FieldSelector(String expression, Class<?> type) {
        this.expression = expression;
        FieldAccessor.byName(type, expression);
    }

    @Override
    @SuppressWarnings("NullAway") // A sort takes null for the smallest key.
    public Object getKey(T record) {
        if (record == null) {
            return null;
        }
        if (record.getClass() != accessedType) {
            accessor = FieldAccessor.byName(record.getClass(), expression);
            accessedType = record.getClass();
        }
        return accessor.get(record);
    }
}
