package io.millrace.types;

import org.jspecify.annotations.Nullable;

/** A tuple of 1 field. */
@SuppressWarnings({"unchecked", "serial", "NullAway", "TypeParameterUnusedInFormals"})
public class Tuple1<T0> extends Tuple {
    private static final long serialVersionUID = 1L;

    public T0 f0;

    /** Creates a tuple whose fields are null. */
    public Tuple1() {}

    /** Creates a tuple of the given values. */
    public Tuple1(T0 f0) {
        this.f0 = f0;
    }

    /** Returns a new tuple of the given values. */
    public static <T0> Tuple1<T0> of(T0 f0) {
        return new Tuple1<>(f0);
    }

    /** Sets every field. */
    public void setFields(T0 f0) {
        this.f0 = f0;
    }

    @Override
    public int getArity() {
        return 1;
    }

    @Override
    public <T> @Nullable T getField(int pos) {
        return switch (pos) {
            case 0 -> (T) f0;
            default -> throw noSuchField(pos);
        };
    }

    @Override
    public <T> void setField(@Nullable T value, int pos) {
        switch (pos) {
            case 0 -> f0 = (T0) value;
            default -> throw noSuchField(pos);
        }
    }

    @Override
    public Tuple1<T0> copy() {
        return new Tuple1<>(f0);
    }
}
