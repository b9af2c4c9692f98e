package io.millrace.state;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One value for each key.
 *
 * @param <T> the type of the value
 */
public interface ValueState<T> extends State {
    /**
     * Returns a decoded copy of the value, so a change to it needs {@link #update}. If there is none, it returns the
     * descriptor's default, which is normally null.
     */
    @Nullable
    T value() throws IOException;

    /** Stores the value as it is now. Null clears the state. */
    void update(@Nullable T value) throws IOException;
}
