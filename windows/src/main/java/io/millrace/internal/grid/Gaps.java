package io.millrace.internal.grid;

import io.millrace.internal.flow.MissingTimestamps;
import io.millrace.internal.flow.Output;

/** The arithmetic of a session's end, with its checks. */
public final class Gaps {
    private Gaps() {}

    /** The end of the window that a record opens. */
    public static long endOf(long timestamp, long gapMillis) {
        long end = timestamp + gapMillis;
        if (gapMillis <= 0 || end < timestamp || Output.isMissing(timestamp)) {
            throw refusal(timestamp, gapMillis);
        }
        return end;
    }

    private static RuntimeException refusal(long timestamp, long gapMillis) {
        if (Output.isMissing(timestamp)) {
            return MissingTimestamps.in("An event-time session window");
        }
        return new IllegalArgumentException(
                gapMillis <= 0
                        ? "A session's gap must be at least 1 ms, but the gap extractor returned " + gapMillis + "."
                        : "A session with a gap of " + gapMillis + " ms from the timestamp " + timestamp
                                + " would end beyond the limits of a long. Check the gap and the timestamp assigner.");
    }
}
