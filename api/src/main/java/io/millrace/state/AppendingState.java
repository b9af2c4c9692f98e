package io.millrace.state;

import org.jspecify.annotations.Nullable;

/**
 * State that takes values one at a time.
 *
 * @param <IN> the type of the values that are added
 * @param <OUT> the type of what is read
 */
public interface AppendingState<IN, OUT> extends State {
    /** Returns a decoded copy of the contents. Empty state gives null, except for {@link ListState}. */
    @Nullable
    OUT get() throws Exception;

    /** Adds a value. */
    void add(IN value) throws Exception;
}
