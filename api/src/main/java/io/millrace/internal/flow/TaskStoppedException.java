package io.millrace.internal.flow;

import org.jspecify.annotations.Nullable;

/** Unwinds a task whose job has been cancelled or has failed elsewhere. It is never a job's cause of failure. */
public final class TaskStoppedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TaskStoppedException() {
        this(null);
    }

    /** {@code cause} has been reported to the job already. It is here for a function upstream that catches this. */
    public TaskStoppedException(@Nullable Throwable cause) {
        super("The job is stopping", cause, false, false);
    }
}
