package io.millrace.time;

/**
 * The clocks of an operator, and the timers of its current key.
 *
 * <p>A key has at most one timer for each clock and time: setting it again changes nothing. Timers fire in time order,
 * and never while an element is being processed. Setting or deleting one on a stream that is not keyed throws
 * {@link UnsupportedOperationException}.
 */
public interface TimerService {
    /** Returns the wall-clock time in milliseconds since the epoch. */
    long currentProcessingTime();

    /** Returns the operator's watermark, or {@link Long#MIN_VALUE} before the first one. */
    long currentWatermark();

    /** Sets a timer that fires once the wall clock has passed {@code time}. */
    void registerProcessingTimeTimer(long time);

    /** Sets a timer that fires when a watermark at or above {@code time} arrives. */
    void registerEventTimeTimer(long time);

    /** Deletes the processing-time timer at {@code time}, if there is one. */
    void deleteProcessingTimeTimer(long time);

    /** Deletes the event-time timer at {@code time}, if there is one. */
    void deleteEventTimeTimer(long time);
}
