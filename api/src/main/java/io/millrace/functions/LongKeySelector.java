package io.millrace.functions;

/**
 * A {@link KeySelector} for {@code long} keys that does not box them.
 *
 * @param <T> the type of the elements
 */
@FunctionalInterface
public interface LongKeySelector<T> extends Function {
    /** Returns the key. It may be called more than once for an element, and must give the same key. */
    long getKey(T value) throws Exception;
}
