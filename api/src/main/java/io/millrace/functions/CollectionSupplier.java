package io.millrace.functions;

import java.util.Collection;

/**
 * Works out the results of an async request, on the task.
 *
 * @param <OUT> the type of the results
 */
@FunctionalInterface
public interface CollectionSupplier<OUT> {
    /** Returns the results. To throw is to complete the request exceptionally. */
    Collection<OUT> get() throws Exception;
}
