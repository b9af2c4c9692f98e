package io.millrace.internal.contents;

/** Adds a record to the measures of an accumulator, from one of them to the last. */
interface WordUpdate<T> {
    /** {@code earlier} is the number of records before this one. */
    void apply(long cell, T record, long earlier);
}
