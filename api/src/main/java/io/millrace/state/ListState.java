package io.millrace.state;

import java.util.List;

/**
 * A list for each key. Null elements are refused with a {@link NullPointerException}.
 *
 * @param <T> the type of the elements
 */
public interface ListState<T> extends MergingState<T, Iterable<T>> {
    /**
     * Returns a decoded copy of the list, in the order of adding: empty if there is none, and never null. A change to
     * the copy or its elements needs {@link #update}.
     */
    @Override
    Iterable<T> get() throws Exception;

    /** Replaces the list. An empty one clears the state. */
    void update(List<T> values) throws Exception;

    /** Appends the values in order. */
    void addAll(List<T> values) throws Exception;
}
