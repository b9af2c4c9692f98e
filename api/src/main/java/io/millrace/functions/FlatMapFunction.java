package io.millrace.functions;

/**
 * Turns each element into any number of results.
 *
 * @param <T> the type of the elements
 * @param <O> the type of the results
 */
@FunctionalInterface
public interface FlatMapFunction<T, O> extends Function {
    /** Emits the results for one element. They keep its timestamp. */
    void flatMap(T value, Collector<O> out) throws Exception;
}
