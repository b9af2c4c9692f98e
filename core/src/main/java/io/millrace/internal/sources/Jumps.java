package io.millrace.internal.sources;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The timestamps of one subtask that are most likely to have made later records late. Any thread may ask. */
public final class Jumps {
    /** A step of event time must be longer than this to be called a jump. */
    static final long ORDINARY_MILLIS = 1000;

    private volatile @Nullable Jump longest;
    private volatile long firstInTheFuture = Long.MIN_VALUE;

    /** A time as messages give it. */
    public static String describe(long time) {
        return time == Long.MAX_VALUE ? "the end of time" : time + " (" + Instant.ofEpochMilli(time) + ")";
    }

    /** A sentence that names the jump which carried the watermark past this timestamp, if one did. */
    public @Nullable String explain(long lateTimestamp) {
        Jump jump = longest;
        if (jump != null && jump.passed(lateTimestamp)) {
            return "Event time jumped past it with a record stamped " + describe(jump.to)
                    + ", when the largest timestamp had been " + describe(jump.from) + ".";
        }
        long first = firstInTheFuture;
        return lateTimestamp < first
                ? "Event time jumped past it with a first record stamped " + describe(first) + ", ahead of the clock."
                : null;
    }

    /** Notes that a lane's largest timestamp has grown, before its watermark does. */
    void note(long from, long to, long watermark) {
        Jump before = longest;
        if (from == Long.MIN_VALUE) {
            if (to > System.currentTimeMillis() + ORDINARY_MILLIS) {
                firstInTheFuture = to;
            }
        } else if (before == null || Long.compareUnsigned(to - from, before.to - before.from) > 0) {
            longest = new Jump(from, to, watermark == Long.MIN_VALUE ? from : watermark);
        }
    }

    private record Jump(long from, long to, long watermarkBefore) {
        boolean passed(long timestamp) {
            return timestamp > watermarkBefore && Long.compareUnsigned(timestamp - watermarkBefore, to - from) <= 0;
        }
    }
}
