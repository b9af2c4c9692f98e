package io.millrace.internal.codec;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** One item of an array. The usual kinds of array avoid {@link Array}'s accessors, which are native calls. */
final class ArrayItemAccessor extends FieldAccessor {
    private final Class<?> itemType;
    private final int position;

    ArrayItemAccessor(Class<?> componentType, int position) {
        this.itemType = Classes.boxed(componentType);
        this.position = position;
    }

    @Override
    public Class<?> fieldType() {
        return itemType;
    }

    @Override
    public @Nullable Object get(Object record) {
        checkLength(record);
        if (record instanceof long[] items) {
            return items[position];
        } else if (record instanceof int[] items) {
            return items[position];
        } else if (record instanceof double[] items) {
            return items[position];
        }
        return record instanceof Object[] items ? items[position] : Array.get(record, position);
    }

    @Override
    public Object with(Object record, Object value) {
        checkLength(record);
        if (record instanceof long[] items) {
            items[position] = (Long) value;
        } else if (record instanceof int[] items) {
            items[position] = (Integer) value;
        } else if (record instanceof double[] items) {
            items[position] = (Double) value;
        } else if (record instanceof Object[] items) {
            items[position] = value;
        } else {
            Array.set(record, position, value);
        }
        return record;
    }

    private void checkLength(Object array) {
        if (position >= Array.getLength(array)) {
            throw tooShort(array);
        }
    }

    private IllegalArgumentException tooShort(Object array) {
        return new IllegalArgumentException("An array of length " + Array.getLength(array) + " has no position "
                + position + ". Use a lower position, or filter out the short arrays first.");
    }
}
