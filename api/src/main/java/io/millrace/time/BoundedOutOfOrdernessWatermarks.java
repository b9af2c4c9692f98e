package io.millrace.time;

import io.millrace.internal.strategies.BoundedStrategy;
import java.time.Duration;

/**
 * Keeps the watermark at the largest timestamp so far, minus a bound, minus 1 ms. An element that is no more than the
 * bound behind is therefore never late.
 *
 * <p>Unlike Flink's class of this name, it emits as soon as the largest timestamp grows, and not periodically.
 *
 * @param <T> the type of the elements
 */
public class BoundedOutOfOrdernessWatermarks<T> implements WatermarkGenerator<T> {
    private final long boundMillis;
    private long largestTimestamp;

    /**
     * Creates a generator with the given bound, rounded down to milliseconds.
     *
     * @throws IllegalArgumentException if the bound is negative, or more milliseconds than a {@code long} holds
     */
    public BoundedOutOfOrdernessWatermarks(Duration maxOutOfOrderness) {
        boundMillis = BoundedStrategy.boundMillis(maxOutOfOrderness);
        // Timestamps up to this one emit nothing, so the subtraction in onEvent cannot underflow.
        largestTimestamp = Long.MIN_VALUE + boundMillis + 1;
    }

    @Override
    public void onEvent(T event, long eventTimestamp, WatermarkOutput output) {
        if (eventTimestamp > largestTimestamp) {
            largestTimestamp = eventTimestamp;
            output.emitWatermark(new Watermark(eventTimestamp - boundMillis - 1));
        }
    }

    /** Emits nothing, as {@link #onEvent} has already emitted every advance. */
    @Override
    public void onPeriodicEmit(WatermarkOutput output) {}
}
