package io.millrace.job;

/** How a job treats its input. */
public enum RuntimeExecutionMode {
    /** Records are processed as they come, and watermarks move event time on. This is the default. */
    STREAMING,

    /**
     * For bounded sources only. A keyed operator gets its input sorted by key and timestamp, no record is late, and
     * rolling aggregates emit only their final values.
     */
    BATCH,

    /** {@link #BATCH} if all sources are bounded, and otherwise {@link #STREAMING}. */
    AUTOMATIC
}
