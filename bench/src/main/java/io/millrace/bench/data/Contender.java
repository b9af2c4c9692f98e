package io.millrace.bench.data;

/** An engine with its versions of the jobs. Each method runs one to its end, and reports to the {@code Meter}. */
public interface Contender {
    /** One of the eight, with ordinary functions. */
    void workload(Workload workload, Keys keys, long count) throws Exception;

    /** The same with several subtasks, each of which makes its share of the events. */
    default void workload(Workload workload, Keys keys, int parallelism, long count) throws Exception {
        throw new UnsupportedOperationException("This contender has one thread.");
    }

    /** A count and a sum for each key and window, with the engine's own aggregates if it has any. */
    void builtIn(Events events, Windows windows, long count) throws Exception;

    /** A query on {@link Nexmark#STANDARD}. */
    void nexmark(Query query, long count) throws Exception;

    /** Yahoo's job. */
    void advertising(Advertising.Format format, long count) throws Exception;

    /** Stops whatever outlives a job. */
    default void shutDown() {}
}
