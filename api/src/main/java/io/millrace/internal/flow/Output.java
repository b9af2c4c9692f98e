package io.millrace.internal.flow;

import org.jspecify.annotations.Nullable;

/**
 * Where a stream goes next. Every operator is one, and writes to another.
 *
 * <p>Calls come from one thread at a time, in stream order: records, watermarks and changes of idleness, and then
 * {@link #end} once. A job that fails or is cancelled just stops calling.
 *
 * @param <T> the type of the records
 */
public interface Output<T> extends Signals {
    /** The timestamp of a record that has none. */
    long NO_TIMESTAMP = Long.MIN_VALUE;

    void record(T value, long timestamp);

    /** A record's timestamp as users' functions see it. */
    static @Nullable Long boxed(long timestamp) {
        return timestamp == NO_TIMESTAMP ? null : timestamp;
    }
}
