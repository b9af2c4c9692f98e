package io.millrace.io;

/** Whether a source comes to an end. */
public enum Boundedness {
    /** The source ends by itself, as a file does. */
    BOUNDED,

    /** The source may go on until the job is stopped, as a message queue does. */
    CONTINUOUS_UNBOUNDED
}
