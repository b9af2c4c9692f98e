package io.millrace.types;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/**
 * Turns values of one type into bytes and back, for a type that has no derived codec.
 *
 * <p>Register it with {@code env.getConfig().registerCodec(type, codec)}. One instance serves all of a job's threads,
 * so it must keep no state between calls. It never sees {@code null}. If the type is used in keys, equal values must
 * give equal bytes.
 *
 * @param <T> the type of the values
 */
public interface Codec<T> extends Serializable {
    /** Writes all that {@link #decode} needs to rebuild {@code value}. */
    void encode(T value, DataOutput out) throws IOException;

    /** Reads exactly the bytes that {@link #encode} wrote, and returns a new value. */
    T decode(DataInput in) throws IOException;
}
