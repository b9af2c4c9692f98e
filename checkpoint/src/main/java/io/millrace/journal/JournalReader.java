package io.millrace.journal;

import io.millrace.time.TimestampAssigner;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/**
 * Reads a journal's committed records in order. One thread uses it at a time, but any may close it.
 *
 * <pre>{@code
 * try (JournalReader<Trade> trades = journal.reader(JournalRange.all())) {
 *     while (trades.next()) {
 *         book(trades.value());
 *     }
 * }
 * }</pre>
 *
 * <p>This interface is not for users to implement.
 *
 * @param <T> the type of the records
 */
public interface JournalReader<T> extends Closeable {
    /**
     * Moves to the next record. A following reader waits for one.
     *
     * @return false at the end of the range, or once the reader is closed
     * @throws JournalDamagedException if the record is damaged
     * @throws java.io.InterruptedIOException if the thread is interrupted while it waits
     */
    boolean next() throws IOException;

    /** Like {@link #next()}, but also returns false if no record has come in the given time, which may be zero. */
    boolean next(Duration timeout) throws IOException;

    /** The record at hand. */
    T value();

    /** Its timestamp, or {@link TimestampAssigner#NO_TIMESTAMP} if it has none. */
    long timestamp();

    /** Its position. */
    long position();

    /**
     * The position from which to go on later. First it forces the records that have been read, if their writer has not,
     * so that a power loss cannot give their positions to others.
     */
    long resumePosition() throws IOException;
}
