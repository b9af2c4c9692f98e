package io.millrace.stream;

/**
 * A stream, keyed or not, paired with a broadcast one.
 *
 * @param <A> the type of the first stream
 * @param <B> the type of the broadcast stream
 */
public final class BroadcastConnectedStream<A, B> {
    final DataStream<A> first;
    final BroadcastStream<B> second;

    BroadcastConnectedStream(DataStream<A> first, BroadcastStream<B> second) {
        this.first = first;
        this.second = second;
    }
}
