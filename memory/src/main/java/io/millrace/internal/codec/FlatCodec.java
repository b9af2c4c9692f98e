package io.millrace.internal.codec;

import org.jspecify.annotations.Nullable;

/**
 * The in-place form of values of one fixed-width shape. It is stateless, and shared between threads. The bytes mean
 * something only to this instance, so they must never reach a snapshot. Addresses are not checked, and need no
 * alignment.
 */
public abstract class FlatCodec {
    FlatCodec() {}

    /** How many bytes a value takes. */
    public abstract int width();

    /** Writes the value, or writes nothing and returns false if it is null or has another shape. */
    public abstract boolean write(long address, @Nullable Object value);

    /** Rebuilds the value that was written at the address. */
    public abstract Object read(long address);
}
