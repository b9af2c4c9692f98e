package io.millrace.internal.contents;

/** Adds a record to the measures of an accumulator, from one of them to the last. */
interface WordUpdate<T> {
    void apply(long cell, T record, boolean isFirst);
}
