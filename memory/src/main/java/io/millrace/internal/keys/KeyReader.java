package io.millrace.internal.keys;

/**
 * Takes the key out of a record.
 *
 * @param <T> the type of the records
 */
public interface KeyReader<T> {
    void read(T record, Key into) throws Exception;
}
