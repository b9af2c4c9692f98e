package io.millrace.time;

/**
 * Gives each element its event time.
 *
 * @param <T> the type of the elements
 */
@FunctionalInterface
public interface TimestampAssigner<T> {
    /** Stands for the timestamp of an element that has none. */
    long NO_TIMESTAMP = Long.MIN_VALUE;

    /**
     * Returns the element's time in milliseconds since the epoch.
     *
     * @param recordTimestamp the timestamp that the element has so far, or {@link #NO_TIMESTAMP}
     */
    long extractTimestamp(T element, long recordTimestamp);
}
