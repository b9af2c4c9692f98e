package io.millrace.windows;

import java.io.Serializable;
import java.util.Collection;

/**
 * Decides which windows a record belongs to.
 *
 * <p>Windows need no serializer. Those of a class of your own are stored and compared by their fields, so the class
 * needs a constructor without arguments, which may be private, or a registered codec.
 *
 * @param <T> the type of the records
 * @param <W> the type of the windows
 */
public abstract class WindowAssigner<T, W extends Window> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Creates an assigner. */
    public WindowAssigner() {}

    /** The windows of a record with this timestamp. There may be none. */
    public abstract Collection<W> assignWindows(T element, long timestamp, WindowAssignerContext context);

    /** The trigger that the windows have unless they are given another. */
    public abstract Trigger<T, W> getDefaultTrigger();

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
