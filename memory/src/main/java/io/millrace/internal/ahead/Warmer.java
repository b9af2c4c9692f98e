package io.millrace.internal.ahead;

import io.millrace.internal.keys.KeyBatch;

/** The state of a keyed operator, as a {@link LookAhead} sees it. */
public interface Warmer {
    /** About what a key takes in its table. */
    long KEY_BYTES = 32;

    /** About how much memory the next records are spread over. */
    long workingBytes();

    /**
     * Brings what records with these keys and about this timestamp will need into the CPU's cache. It changes no state.
     */
    void warm(KeyBatch keys, long timestamp);
}
