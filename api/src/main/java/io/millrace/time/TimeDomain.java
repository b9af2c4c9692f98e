package io.millrace.time;

/** The clock on which a timer is set. */
public enum TimeDomain {
    /** The time of the elements, advanced by watermarks. */
    EVENT_TIME,

    /** The wall clock. */
    PROCESSING_TIME
}
