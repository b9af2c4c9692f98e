package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.intervaljoin.JoinBounds;
import java.time.Duration;

/**
 * Two keyed streams, to be joined where their timestamps are close.
 *
 * @param <L> the type of the left stream
 * @param <R> the type of the right stream
 * @param <K> the type of the key
 */
public final class IntervalJoin<L, R, K> {
    private final KeyedStream<L, K> left;
    private final KeyedStream<R, K> right;
    private boolean eventTime = true;

    IntervalJoin(KeyedStream<L, K> left, KeyedStream<R, K> right) {
        this.left = left;
        this.right = right;
    }

    /** Joins by the records' timestamps, which is the default. */
    public IntervalJoin<L, R, K> inEventTime() {
        eventTime = true;
        return this;
    }

    /** Asks for processing time, which {@link #between} refuses, as it does in Flink. */
    public IntervalJoin<L, R, K> inProcessingTime() {
        eventTime = false;
        return this;
    }

    /**
     * Pairs the records for which {@code left + lowerBound <= right <= left + upperBound} holds of their timestamps.
     * Either bound may be negative. Fractions of a millisecond are dropped.
     */
    public IntervalJoined<L, R, K> between(Duration lowerBound, Duration upperBound) {
        if (!eventTime) {
            throw new UnsupportedOperationException("An interval join works in event time only. Leave out"
                    + " inProcessingTime(). To join by time of arrival, assign the clock's time as the timestamps.");
        }
        JoinBounds bounds = new JoinBounds(millis(lowerBound, "lower"), millis(upperBound, "upper"));
        if (bounds.lowerMillis() > bounds.upperMillis()) {
            throw new IllegalArgumentException("An interval join's lower bound, " + lowerBound
                    + ", is above its upper bound, " + upperBound + ". Swap them.");
        }
        return new IntervalJoined<>(left, right, bounds);
    }

    private static long millis(Duration bound, String which) {
        String what = "An interval join's " + which + " bound";
        try {
            return requireNonNull(bound, what + " must not be null.").toMillis();
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(what + " must fit a long of milliseconds, but is " + bound + ".", e);
        }
    }
}
