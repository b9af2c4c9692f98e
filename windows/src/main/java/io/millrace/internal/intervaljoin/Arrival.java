package io.millrace.internal.intervaljoin;

import org.jspecify.annotations.Nullable;

/** The record that is passing through a join's steps. */
final class Arrival {
    /** Its node in its own buffer, or {@link RowPool#NONE} if it is late. */
    int node;

    /** Where that node keeps the record. */
    long cell;

    /** The record itself, unless it lies in place in the buffer. */
    @Nullable
    Object record;

    /** The timestamps of the pair that the function is being called for. */
    long leftTimestamp;

    long rightTimestamp;
}
