package io.millrace.job;

import java.util.Iterator;

/**
 * The results of a running job. Closing it cancels the job, if that has not ended.
 *
 * @param <T> the type of the results
 */
public interface CloseableIterator<T> extends Iterator<T>, AutoCloseable {
    @Override
    void close();
}
