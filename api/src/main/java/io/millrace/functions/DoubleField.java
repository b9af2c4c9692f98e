package io.millrace.functions;

/**
 * Reads a floating-point number from a record, without boxing it.
 *
 * @param <T> the type of the records
 */
@FunctionalInterface
public interface DoubleField<T> extends Function {
    /** The record's number. */
    double get(T record);
}
