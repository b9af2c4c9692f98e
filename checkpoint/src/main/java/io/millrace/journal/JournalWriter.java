package io.millrace.journal;

import java.io.Closeable;
import java.io.IOException;

/**
 * Appends to a journal. Any number of threads may use it at once, and an interrupt does not stop a call. A journal has
 * one writer at a time, in all processes together. This interface is not for users to implement.
 *
 * @param <T> the type of the records
 */
public interface JournalWriter<T> extends Closeable {
    /** Appends a record that has no timestamp, as {@link #append(Object, long)} does. */
    long append(T record) throws IOException;

    /**
     * Appends a record, and returns its position once the writer's {@link Acknowledgement} is met.
     *
     * @param timestamp in epoch milliseconds. Timestamps need not ascend
     * @throws IOException if the disk is full, in which case the record is not taken and the writer stays usable; or if
     *     a force fails, in which case the record may be there or not, and the writer must be opened again
     * @throws IllegalArgumentException if the record is null or of another type
     */
    long append(T record, long timestamp) throws IOException;

    /** Makes all records so far visible to readers, and safe from the death of the process. */
    void flush() throws IOException;

    /** Makes all records so far safe from a power loss. */
    void force() throws IOException;

    /** Forces all records, and lets another writer in. */
    @Override
    void close() throws IOException;
}
