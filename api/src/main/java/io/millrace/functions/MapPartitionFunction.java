package io.millrace.functions;

/**
 * Turns all the elements of a partition into any number of results.
 *
 * @param <T> the type of the elements
 * @param <O> the type of the results
 */
@FunctionalInterface
public interface MapPartitionFunction<T, O> extends Function {
    /**
     * Emits the results for one partition.
     *
     * @param values read as they are asked for, so they need not fit in memory; valid only during this call
     */
    void mapPartition(Iterable<T> values, Collector<O> out) throws Exception;
}
