package io.millrace.functions;

/**
 * Takes a function's results and passes them downstream. Use it only during the call that received it.
 *
 * @param <T> the type of the results
 */
public interface Collector<T> {
    /** Emits one result. */
    void collect(T record);

    /** Ends the use of this collector. A function need not close the one that it is given. */
    void close();
}
