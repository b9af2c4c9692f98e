package io.millrace.internal.sources;

import io.millrace.io.SplitOutput;

/** What the splits of a source emit into. */
abstract class SourceOutput<T> implements SplitOutput<T> {
    /** The number of records that have been emitted. */
    long collected;

    /** Emits consecutive numbers. Only a {@link SequenceSource} does. */
    abstract void count(long first, int count);
}
