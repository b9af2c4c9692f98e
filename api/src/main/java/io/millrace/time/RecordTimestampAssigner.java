package io.millrace.time;

/**
 * Keeps the timestamp that an element already has, such as one from its source.
 *
 * @param <E> the type of the elements
 */
public final class RecordTimestampAssigner<E> implements TimestampAssigner<E> {
    @Override
    public long extractTimestamp(E element, long recordTimestamp) {
        return recordTimestamp;
    }
}
