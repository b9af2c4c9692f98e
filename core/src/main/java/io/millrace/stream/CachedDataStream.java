package io.millrace.stream;

import io.millrace.internal.cache.Cache;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.Tap;

/**
 * A bounded stream that is computed once. The first job that finishes with it leaves its records and their timestamps
 * on disk. Later jobs of the same environment read them, without watermarks, and do not run what lies before it. If the
 * files have gone or are damaged, it is computed again.
 *
 * <p>The files stay until {@link #invalidate} is called, or the environment is closed.
 *
 * @param <T> the type of the records
 */
public final class CachedDataStream<T> extends DataStream<T> {
    private final Cache cache;

    CachedDataStream(StreamExecutionEnvironment environment, Draft draft, StreamType<T> type, Cache cache) {
        super(environment, Tap.mainOutputOf(draft), type);
        this.cache = cache;
    }

    /** Deletes the files, once no running job reads them. The next job that uses this stream computes it again. */
    public void invalidate() throws Exception {
        cache.invalidate();
    }
}
