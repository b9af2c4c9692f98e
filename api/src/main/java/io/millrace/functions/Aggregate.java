package io.millrace.functions;

/**
 * A built-in aggregate, as {@code Aggregates} makes them. Windows update it in place, without allocating, and it also
 * works wherever else an {@link AggregateFunction} does. This interface is not for users to implement.
 *
 * @param <T> the type of the records
 * @param <R> the type of the result
 */
public interface Aggregate<T, R> extends AggregateFunction<T, long[], R> {
    /** The same aggregate, with each result passed through {@code function}. */
    <S> Aggregate<T, S> map(MapFunction<? super R, ? extends S> function);
}
