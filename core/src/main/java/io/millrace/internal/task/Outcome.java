package io.millrace.internal.task;

import io.millrace.internal.flow.TaskStoppedException;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobExecutionException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether a job has been told to stop, and why. The first reason stands: what follows it is usually its effect. */
public final class Outcome {
    private final String jobName;
    private final List<Runnable> stopListeners = new ArrayList<>();
    private final List<Throwable> suppressed = new ArrayList<>();
    private @Nullable String failedOperator;
    private @Nullable Throwable failure;
    private boolean cancelled;

    Outcome(String jobName) {
        this.jobName = jobName;
    }

    /** The listener runs once, on whichever thread stops the job, and must not block. */
    public synchronized void onStop(Runnable listener) {
        stopListeners.add(listener);
        if (isStopping()) {
            listener.run();
        }
    }

    /** Returns an exception to unwind the calling task with. */
    public synchronized RuntimeException fail(String operator, Throwable cause) {
        if (!isStopping()) {
            failedOperator = operator;
            failure = cause;
            notifyListeners();
        }
        return cause instanceof TaskStoppedException stopped ? stopped : new TaskStoppedException(cause);
    }

    /** Like {@link #fail}, but for a failure that is worth reporting beside an earlier one. */
    @SuppressWarnings("ReferenceEquality")
    public synchronized void failWhileClosing(String operator, Throwable cause) {
        if (!isStopping()) {
            fail(operator, cause);
        } else if (cause != failure && !(cause instanceof TaskStoppedException)) {
            suppressed.add(cause);
        }
    }

    public synchronized void cancel() {
        if (!isStopping()) {
            cancelled = true;
            notifyListeners();
        }
    }

    public synchronized boolean isStopping() {
        return cancelled || failure != null;
    }

    public synchronized boolean isCancelled() {
        return cancelled;
    }

    /** What to report, unless the job was left to run. */
    public synchronized @Nullable JobExecutionException toException() {
        if (!isStopping()) {
            return null;
        }
        JobExecutionException exception = cancelled
                ? new JobCancellationException("Job \"" + jobName + "\" was cancelled.")
                : new JobExecutionException(
                        "Job \"" + jobName + "\" failed in " + failedOperator + ": " + failure, failure);
        suppressed.forEach(exception::addSuppressed);
        return exception;
    }

    private void notifyListeners() {
        for (int i = 0; i < stopListeners.size(); i++) {
            stopListeners.get(i).run();
        }
    }
}
