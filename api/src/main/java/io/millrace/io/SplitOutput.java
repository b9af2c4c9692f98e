package io.millrace.io;

/**
 * Takes the records of one split, during {@link SplitCursor#poll}. This interface is not for users to implement.
 *
 * @param <T> the type of the records
 */
public interface SplitOutput<T> {
    /** Emits a record that has no timestamp of its own. The watermark strategy may give it one. */
    void collect(T record);

    /** Emits a record with a timestamp in epoch milliseconds. The watermark strategy may replace it. */
    void collect(T record, long timestamp);
}
