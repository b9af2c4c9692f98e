package io.millrace.windows;

import java.io.Serializable;
import java.util.Collection;

/**
 * Decides which windows a record belongs to.
 *
 * @param <T> the type of the records
 * @param <W> the type of the windows
 */
public abstract class WindowAssigner<T, W extends Window> implements Serializable {
    private static final long serialVersionUID = 1L;

    WindowAssigner() {}

    /** The windows of a record with this timestamp. There may be none. */
    public abstract Collection<W> assignWindows(T element, long timestamp, WindowAssignerContext context);

    /** Whether the windows follow event time, rather than the clock. */
    public abstract boolean isEventTime();

    /** What an assigner may ask of its task. */
    public abstract static class WindowAssignerContext {
        /** Creates a context. */
        public WindowAssignerContext() {}

        /** The wall clock, in epoch milliseconds. */
        public abstract long getCurrentProcessingTime();
    }
}
