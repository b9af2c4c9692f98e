package io.millrace.io;

/** What a {@link SplitCursor} has left after a poll. */
public enum PollResult {
    /** More records may be at hand: poll again. */
    MORE,
    /** Nothing is at hand, and the cursor will call {@link PullSource.Context#wakeUp} when that changes. */
    WAIT_FOR_WAKE_UP,
    /** Nothing is at hand, and the cursor cannot tell when that changes: poll again within a few milliseconds. */
    RETRY_SOON,
    /** The split has been read to its end. */
    END
}
