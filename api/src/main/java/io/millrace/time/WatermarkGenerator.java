package io.millrace.time;

/**
 * Derives watermarks from a stream's elements, from the clock, or from both. Calls never overlap.
 *
 * @param <T> the type of the elements
 */
public interface WatermarkGenerator<T> {
    /** Sees an element after it has gone downstream, so a watermark emitted here cannot make that element late. */
    void onEvent(T event, long eventTimestamp, WatermarkOutput output);

    /** Is called at the interval set with {@code setAutoWatermarkInterval}. */
    void onPeriodicEmit(WatermarkOutput output);
}
