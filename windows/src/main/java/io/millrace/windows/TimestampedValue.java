package io.millrace.windows;

import io.millrace.internal.flow.MissingTimestamps;
import io.millrace.internal.flow.Output;

/**
 * A window's record and its timestamp, as an {@link Evictor} sees them.
 *
 * @param <T> the type of the record
 */
public final class TimestampedValue<T> {
    private final T value;
    private final long timestamp;

    /** A record without a timestamp. */
    public TimestampedValue(T value) {
        this(value, Output.NO_TIMESTAMP);
    }

    /** A record with a timestamp. */
    public TimestampedValue(T value, long timestamp) {
        this.value = value;
        this.timestamp = timestamp;
    }

    /** The record. */
    public T getValue() {
        return value;
    }

    /** The timestamp of a record that {@linkplain #hasTimestamp has one}. */
    public long getTimestamp() {
        if (!hasTimestamp()) {
            throw MissingTimestamps.in("An evictor");
        }
        return timestamp;
    }

    /** Whether the record has a timestamp. */
    public boolean hasTimestamp() {
        return timestamp != Output.NO_TIMESTAMP;
    }
}
