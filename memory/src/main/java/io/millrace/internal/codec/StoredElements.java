package io.millrace.internal.codec;

/**
 * The engine's lazy view of stored elements. It is encoded and copied as an {@link java.util.ArrayList}.
 *
 * @param <T> the type of the elements
 */
public interface StoredElements<T> extends Iterable<T> {}
