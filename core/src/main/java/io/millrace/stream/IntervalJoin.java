package io.millrace.stream;

/**
 * Two keyed streams, to be joined where their timestamps are close.
 *
 * @param <L> the type of the left stream
 * @param <R> the type of the right stream
 * @param <K> the type of the key
 */
public final class IntervalJoin<L, R, K> {
    final KeyedStream<L, K> left;
    final KeyedStream<R, K> right;

    IntervalJoin(KeyedStream<L, K> left, KeyedStream<R, K> right) {
        this.left = left;
        this.right = right;
    }
}
