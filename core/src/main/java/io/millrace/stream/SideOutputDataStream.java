package io.millrace.stream;

import io.millrace.internal.graph.Tap;
import java.util.List;

/**
 * A side output of an operator.
 *
 * @param <T> the type of the records
 */
public final class SideOutputDataStream<T> extends DataStream<T> {
    SideOutputDataStream(StreamExecutionEnvironment environment, List<Tap> taps, StreamType<T> type) {
        super(environment, taps, type);
    }

    /** Keeps this stream's records on disk, so that later jobs of the environment need not compute them again. */
    public CachedDataStream<T> cache() {
        return environment.cache(this);
    }
}
