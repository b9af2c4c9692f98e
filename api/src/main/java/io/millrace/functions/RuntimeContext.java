package io.millrace.functions;

import io.millrace.metrics.MetricGroup;
import io.millrace.state.KeyedStateStore;

/**
 * What a {@link RichFunction} can reach in its subtask. State is available only on a keyed stream. This interface is
 * not for users to implement.
 */
public interface RuntimeContext extends KeyedStateStore {
    /** Describes this subtask. */
    TaskInfo getTaskInfo();

    /** Describes the job. */
    JobInfo getJobInfo();

    /** Returns the group in which this subtask's functions register their own metrics. */
    MetricGroup getMetricGroup();

    /** Returns true if mutable elements pass between operators without being copied. */
    boolean isObjectReuseEnabled();

    /** Returns the loader of the job's own classes. */
    ClassLoader getUserCodeClassLoader();
}
