package io.millrace.internal.flow;

/** All that travels along a stream but its records. */
public interface Signals {
    /** Moves event time on. Each watermark is larger than the one before. */
    void watermark(long watermark);

    /** Says that the stream has stopped, or started again, to have a say in the watermarks of those that merge it. */
    void idle(boolean idle);

    /** Ends the stream. The watermark has reached {@code Long.MAX_VALUE} by then. */
    void end();
}
