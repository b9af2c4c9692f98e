package io.millrace.internal.sources;

import io.millrace.io.PollResult;

/** Something that a task polls for work. */
public interface Input {
    /** Feeds at most about {@code maxRecords} into the chain, without waiting. It is not called again after the end. */
    PollResult poll(int maxRecords);
}
