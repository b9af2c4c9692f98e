package io.millrace.functions;

/**
 * Folds a window's elements into a value of another type, one at a time. New code uses an {@link AggregateFunction},
 * which also suits windows that merge.
 *
 * @param <O> the type of the elements
 * @param <T> the type of the value
 */
@FunctionalInterface
public interface FoldFunction<O, T> extends Function {
    /** Returns the value with one more element. It may change and return the one that it was given. */
    T fold(T accumulator, O value) throws Exception;
}
