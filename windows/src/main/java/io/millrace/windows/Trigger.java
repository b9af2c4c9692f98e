package io.millrace.windows;

import io.millrace.state.MergingState;
import io.millrace.state.State;
import io.millrace.state.StateDescriptor;
import java.io.Serializable;

/**
 * Decides when a window fires and when it is emptied. One instance serves all keys and windows of a subtask, so what it
 * remembers belongs in {@linkplain TriggerContext#getPartitionedState partitioned state}.
 *
 * <p>The timer that ends a window reaches its trigger too, so a trigger should look at the time that it is called for.
 *
 * @param <T> the type of the records
 * @param <W> the type of the windows
 */
public abstract class Trigger<T, W extends Window> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Creates a trigger. */
    public Trigger() {}

    /** Called after a record has been added to the window. A record without a timestamp has {@code Long.MIN_VALUE}. */
    public abstract TriggerResult onElement(T element, long timestamp, W window, TriggerContext context)
            throws Exception;

    /** Called when the clock has passed one of the window's processing-time timers. */
    public abstract TriggerResult onProcessingTime(long time, W window, TriggerContext context) throws Exception;

    /** Called when the watermark has reached one of the window's event-time timers. */
    public abstract TriggerResult onEventTime(long time, W window, TriggerContext context) throws Exception;

    /** Whether the trigger implements {@link #onMerge}, as it must for a {@link MergingWindowAssigner}. */
    public boolean canMerge() {
        return false;
    }

    /**
     * Called for the window that others have merged into, before {@link #clear} is called for each of those. It starts
     * with no timers and no state.
     */
    public void onMerge(W window, OnMergeContext context) throws Exception {
        throw new UnsupportedOperationException("Windows have merged, but the trigger "
                + getClass().getName() + " cannot merge. Override canMerge and onMerge.");
    }

    /** Called when the window ends or has merged into another, to delete its timers and clear its state. */
    public abstract void clear(W window, TriggerContext context) throws Exception;

    /**
     * The time, timers and state of one key's window, valid during one call. This interface is not for users to
     * implement.
     */
    public interface TriggerContext {
        /** The wall clock, in epoch milliseconds. */
        long getCurrentProcessingTime();

        /** The operator's watermark. */
        long getCurrentWatermark();

        /** Asks for {@link Trigger#onProcessingTime}. A window has one timer for each time. */
        void registerProcessingTimeTimer(long time);

        /** Asks for {@link Trigger#onEventTime}. A window has one timer for each time. */
        void registerEventTimeTimer(long time);

        /** Deletes the timer, if it is set. */
        void deleteProcessingTimeTimer(long time);

        /** Deletes the timer, if it is set. */
        void deleteEventTimeTimer(long time);

        /** State of this key and this window. */
        <S extends State> S getPartitionedState(StateDescriptor<S, ?> descriptor);
    }

    /** The context of a window that others have merged into. This interface is not for users to implement. */
    public interface OnMergeContext extends TriggerContext {
        /** Moves a reducing, aggregating or list state of the merged windows into this one's. */
        <S extends MergingState<?, ?>> void mergePartitionedState(StateDescriptor<S, ?> descriptor);
    }
}
