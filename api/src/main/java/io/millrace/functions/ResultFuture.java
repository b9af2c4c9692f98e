package io.millrace.functions;

import java.util.Collection;

/**
 * Takes the answer to one request of an {@link AsyncFunction}. Any thread may complete it, and never waits in doing so.
 * Only the first completion counts, and one that comes after the job has ended is ignored.
 *
 * @param <OUT> the type of the results
 */
public interface ResultFuture<OUT> {
    /** Gives the element's results, which may be none. The collection is copied, and its elements are not. */
    void complete(Collection<OUT> result);

    /** Gives the results through a supplier that the task calls, never at the same time as the function. */
    void complete(CollectionSupplier<OUT> supplier);

    /** Fails the request, and with it the job, unless a retry strategy tries again. */
    void completeExceptionally(Throwable error);
}
