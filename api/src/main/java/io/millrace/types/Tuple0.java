package io.millrace.types;

import org.jspecify.annotations.Nullable;

/** A tuple of no fields. */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
public class Tuple0 extends Tuple {
    private static final long serialVersionUID = 1L;

    /** An instance for everyone to share. */
    public static final Tuple0 INSTANCE = new Tuple0();

    @Override
    public int getArity() {
        return 0;
    }

    @Override
    public <T> @Nullable T getField(int pos) {
        throw noSuchField(pos);
    }

    @Override
    public <T> void setField(@Nullable T value, int pos) {
        throw noSuchField(pos);
    }

    @Override
    public Tuple0 copy() {
        return new Tuple0();
    }

    private Object readResolve() {
        return INSTANCE;
    }
}
