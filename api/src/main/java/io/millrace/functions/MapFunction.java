package io.millrace.functions;

/**
 * Turns each element into exactly one result.
 *
 * @param <T> the type of the elements
 * @param <O> the type of the results
 */
@FunctionalInterface
public interface MapFunction<T, O> extends Function {
    /** Returns the result for one element. It keeps the element's timestamp. */
    O map(T value) throws Exception;
}
