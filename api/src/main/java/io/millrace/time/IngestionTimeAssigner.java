package io.millrace.time;

/**
 * Stamps each element with the wall clock, which it never lets run backwards. {@link
 * WatermarkStrategy#forIngestionTime} also keeps the watermark moving between elements.
 *
 * @param <T> the type of the elements
 */
public final class IngestionTimeAssigner<T> implements TimestampAssigner<T> {
    private long latest = Long.MIN_VALUE;

    @Override
    public long extractTimestamp(T element, long recordTimestamp) {
        latest = Math.max(latest, System.currentTimeMillis());
        return latest;
    }
}
