package io.millrace.sinks;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over consecutive records of one log, which are to be committed together. It reads them from the disk as it
 * goes, starts before the first, and is valid only during the call that it is given to. This interface is not for users
 * to implement.
 *
 * @param <T> the type of the records
 */
public interface PendingRecords<T> {
    /** Names the log, in 32 hexadecimal digits. */
    String logId();

    /** The position of the first record, which is the one that the outside system should hold now. */
    long from();

    /** The position after the last record, which is the one to store. It is above {@link #from}. */
    long to();

    /** Moves to the next record, if there is one. */
    boolean next() throws IOException;

    /** The record at hand. */
    T value();

    /** Its timestamp, or null if it has none. */
    @Nullable
    Long timestamp();
}
