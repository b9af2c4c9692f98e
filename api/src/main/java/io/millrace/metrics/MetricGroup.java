package io.millrace.metrics;

/**
 * Where a function registers metrics of its own, which then appear in the job's {@link SubtaskMetrics#userMetrics}.
 *
 * <p>A name can be used once in a group. A second metric of that name works, but is not reported, and a warning is
 * logged.
 *
 * <p>This interface is not for users to implement.
 */
public interface MetricGroup {
    /** The counter of this name, which is registered as a new {@link SimpleCounter} if there is none yet. */
    Counter counter(String name);

    /** Registers a counter, and returns it. */
    <C extends Counter> C counter(String name, C counter);

    /** Registers a gauge, and returns it. */
    <T, G extends Gauge<T>> G gauge(String name, G gauge);

    /** Registers a meter, and returns it. */
    <M extends Meter> M meter(String name, M meter);

    /** Registers a histogram, and returns it. */
    <H extends Histogram> H histogram(String name, H histogram);

    /** The group of this name within this one. */
    MetricGroup addGroup(String name);

    /** The group for one value of a key, which becomes a {@linkplain UserMetric#variables variable} of its metrics. */
    MetricGroup addGroup(String key, String value);
}
