package io.millrace.functions;

/**
 * Decides which elements stay in a stream.
 *
 * @param <T> the type of the elements
 */
@FunctionalInterface
public interface FilterFunction<T> extends Function {
    /** Returns true to keep the element, which it must not change. */
    boolean filter(T value) throws Exception;
}
