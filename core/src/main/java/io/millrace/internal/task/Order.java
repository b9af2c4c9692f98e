package io.millrace.internal.task;

/** What the coordinator of a job's checkpoints tells a task. A task gets them in order, between records. */
public sealed interface Order {
    /**
     * Take a snapshot, once all inputs are at its barrier.
     *
     * @param saves false if the job has no checkpoints, and only its sinks are to get ready for their last commit
     * @param holds whether to do nothing after it until told to {@link Plain#RESUME}
     */
    record Take(long id, long timestampMillis, boolean savepoint, boolean saves, boolean holds) implements Order {}

    /**
     * Prepare for a snapshot and send its barriers, once all inputs are at theirs. Then do nothing until the {@link
     * Take} comes. It is for a runner that learns only after the barriers what kind of snapshot is wanted.
     */
    record Prepare(long id, long timestampMillis) implements Order {}

    /** A snapshot is complete. The task reports back once its sinks have committed. */
    record Completed(Take take, long oldestRetainedId) implements Order {}

    /** A snapshot has been given up. */
    record Aborted(long id) implements Order {}

    /** The orders that need no details. */
    enum Plain implements Order {
        /** End the sources now, and stay for a last snapshot. */
        DRAIN,
        RESUME,
        /** The last snapshot has been committed, so an ended task may close. */
        RELEASE
    }
}
