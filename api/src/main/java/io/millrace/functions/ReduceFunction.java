package io.millrace.functions;

/**
 * Folds elements into one value of the same type, in arrival order unless it is {@link OrderIndependent}.
 *
 * @param <T> the type of the elements and of the result
 */
@FunctionalInterface
public interface ReduceFunction<T> extends Function {
    /** Combines the value so far, {@code value1}, with the next element. It may change and return the first. */
    T reduce(T value1, T value2) throws Exception;
}
