package io.millrace.functions;

/**
 * Reads a whole number from a record, without boxing it.
 *
 * @param <T> the type of the records
 */
@FunctionalInterface
public interface LongField<T> extends Function {
    /** The record's number. */
    long get(T record);
}
