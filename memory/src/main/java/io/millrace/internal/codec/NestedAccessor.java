package io.millrace.internal.codec;

import org.jspecify.annotations.Nullable;

/** A field of a field. */
final class NestedAccessor extends FieldAccessor {
    private final FieldAccessor outer;
    private final String outerName;
    private final FieldAccessor inner;

    NestedAccessor(FieldAccessor outer, String outerName, FieldAccessor inner) {
        this.outer = outer;
        this.outerName = outerName;
        this.inner = inner;
    }

    @Override
    public Class<?> fieldType() {
        return inner.fieldType();
    }

    @Override
    public @Nullable Object get(Object record) {
        Object holder = outer.get(record);
        return holder == null ? null : inner.get(holder);
    }

    @Override
    public Object with(Object record, Object value) {
        Object holder = outer.get(record);
        if (holder == null) {
            throw nullHolder(record);
        }
        Object changed = inner.with(holder, value);
        return changed == holder && !(record instanceof Record) ? record : outer.with(record, changed);
    }

    private IllegalArgumentException nullHolder(Object record) {
        String owner = record.getClass().getTypeName();
        return new IllegalArgumentException("The field " + outerName + " of a " + owner
                + " is null, so nothing inside it can be set. Give it a value, or filter out such records first.");
    }
}
