package io.millrace.internal.flow;

/** The error for an operator that needs event time on a stream that has none. */
public final class MissingTimestamps {
    private MissingTimestamps() {}

    /** {@code operator} begins the message, as in {@code An event-time window}. */
    public static IllegalStateException in(String operator) {
        return new IllegalStateException(operator + " got a record without a timestamp. Assign timestamps before it,"
                + " as in stream.assignTimestampsAndWatermarks(WatermarkStrategy.<T>forBoundedOutOfOrderness(delay)"
                + ".withTimestampAssigner((record, previous) -> record.time())), or use processing time.");
    }
}
