package io.millrace.internal.contents;

/**
 * Keeps the contents of one key's window in a fixed-width cell. A cell of zeros is empty. Stores decide where the cells
 * lie, and pass their addresses.
 *
 * @param <I> the type of the records
 * @param <R> what a window gives when it fires
 */
public interface Contents<I, R> {
    /** The width of a cell. It is called once, before any other method, with the first record. */
    int cellBytes(I first);

    void add(long cell, I record, long timestamp) throws Exception;

    /** Adds the contents of {@code from}, which is not empty and stays as it is. */
    void merge(long into, long from) throws Exception;

    /** Moves the contents of {@code from}, if it has any, behind those of {@code into}. */
    default void absorb(long into, long from) throws Exception {
        if (!isEmpty(from)) {
            merge(into, from);
            clear(from);
        }
    }

    boolean isEmpty(long cell);

    /** The result of a cell that is not empty. */
    R result(long cell) throws Exception;

    void clear(long cell);
}
