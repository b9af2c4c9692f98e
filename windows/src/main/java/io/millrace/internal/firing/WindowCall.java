package io.millrace.internal.firing;

/** Calls one of the four kinds of window function, for the pane that its scope has entered. */
interface WindowCall<E> {
    void process(Iterable<E> elements) throws Exception;

    default void clear() throws Exception {}
}
