package io.millrace.internal.codec;

/** Treats a plain value as its own only field. */
final class WholeValueAccessor extends FieldAccessor {
    private final Class<?> type;

    WholeValueAccessor(Class<?> type) {
        this.type = type;
    }

    @Override
    public Class<?> fieldType() {
        return type;
    }

    @Override
    public Object get(Object record) {
        return record;
    }

    @Override
    public Object with(Object record, Object value) {
        return value;
    }
}
