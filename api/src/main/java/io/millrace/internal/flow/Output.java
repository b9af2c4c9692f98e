package io.millrace.internal.flow;

import io.millrace.time.TimestampAssigner;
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
    /**
     * The timestamp of a record that a pull source or an assigner gave none. As in Flink, functions see it as it is.
     */
    long NO_TIMESTAMP = TimestampAssigner.NO_TIMESTAMP;

    /** The timestamp of a record that has met neither, such as a processing-time timer's. Functions see null. */
    long NULL_TIMESTAMP = NO_TIMESTAMP + 1;

    void record(T value, long timestamp);

    /** A record's timestamp as users' functions see it. */
    static @Nullable Long boxed(long timestamp) {
        return timestamp == NULL_TIMESTAMP ? null : timestamp;
    }

    /** A record's timestamp as users' assigners and triggers see it. */
    static long plain(long timestamp) {
        return timestamp == NULL_TIMESTAMP ? NO_TIMESTAMP : timestamp;
    }

    static boolean isMissing(long timestamp) {
        return timestamp <= NULL_TIMESTAMP;
    }
}
