package io.millrace.internal.runner;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.text.JobLog;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An inline job's status: what the end of each attempt makes of it, when a restart is due, and the result.
 *
 * <p>Only the holder of {@link InlineLife}'s lock changes it. Any thread may read the status and the result,
 * and ask for the refusal.
 */
final class InlineFate {
    private final String name;
    private final Attempts attempts;
    private final boolean byHand;
    private final CompletableFuture<JobExecutionResult> result = new CompletableFuture<>();
    private @Nullable JobExecutionResult figures;
    private boolean started;
    private long failedAtNanos;
    private long delayNanos;
    private volatile @Nullable JobExecutionException failure;
    private volatile JobStatus status = JobStatus.RUNNING;

    InlineFate(String name, Attempts attempts, boolean byHand) {
        this.name = name;
        this.attempts = attempts;
        this.byHand = byHand;
    }

    JobStatus status() {
        return status;
    }

    CompletableFuture<JobExecutionResult> result() {
        return result.copy();
    }

    /** What ended the last attempt, which must have failed. */
    JobExecutionException failure() {
        return requireNonNull(failure);
    }

    /** An attempt has opened. Only after the first can a failure lead to a restart. */
    void opened() {
        started = true;
        failure = null;
        status = JobStatus.RUNNING;
    }

    void crashed() {
        failure = null;
        status = JobStatus.RESTARTING;
    }

    void cancelled() {
        endUnlessOver(JobStatus.CANCELED);
    }

    void conclude(Attempts.Ending ending) {
        JobExecutionException cause = ending.failure();
        failure = cause;
        if (cause == null) {
            figures = ending.figures();
            endUnlessOver(JobStatus.FINISHED);
        } else if (cause instanceof JobCancellationException) {
            // What closing the functions threw has nobody else to go to.
            for (Throwable problem : cause.getSuppressed()) {
                JobLog.warn(name, "A function failed while it was closed.", problem);
            }
            failure = null;
            endUnlessOver(JobStatus.CANCELED);
        } else if (ending.mayRestart() && isWanted() && (byHand || scheduleRestart(cause))) {
            status = JobStatus.RESTARTING;
        } else {
            endUnlessOver(JobStatus.FAILED);
        }
    }

    boolean mayRestart() {
        return status == JobStatus.RESTARTING && !byHand;
    }

    long nanosUntilRestart() {
        return delayNanos - (System.nanoTime() - failedAtNanos);
    }

    void awaitRestart() {
        try {
            long nanos = nanosUntilRestart();
            if (nanos > 0) {
                attempts.restarter.awaitNanos(nanos);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while job \"" + name + "\" waited to restart.", e);
        }
    }

    /** Says why the job takes no call now. */
    IllegalStateException refusal() {
        JobExecutionException cause = failure;
        if (cause != null) {
            String sequel = mayRestart() ? " It goes back to its last checkpoint, if it has one." : "";
            return new IllegalStateException(cause.getMessage() + sequel, cause);
        }
        String state = switch (status) {
            case FINISHED -> "has finished.";
            case RESTARTING -> "has crashed. Restore it first.";
            default -> "is stopping.";
        };
        return new IllegalStateException("Job \"" + name + "\" " + state);
    }

    private boolean isWanted() {
        return started && !attempts.restarter.isCancelled();
    }

    private boolean scheduleRestart(JobExecutionException cause) {
        try {
            delayNanos = TimeUnit.MILLISECONDS.toNanos(attempts.restarter.delayAfter(cause));
            failedAtNanos = System.nanoTime();
            return true;
        } catch (JobExecutionException givenUp) {
            return false;
        }
    }

    private void endUnlessOver(JobStatus end) {
        if (!status.isTerminalState()) {
            boolean interrupted = Thread.interrupted();
            if (end == JobStatus.CANCELED) {
                failure = cancellationAfter(failure);
            }
            attempts.end(failure);
            InlineAttempt.restoreInterrupt(interrupted);
            status = end;
            JobExecutionException cause = failure;
            if (cause == null) {
                result.complete(figures);
            } else {
                result.completeExceptionally(cause);
            }
            attempts.forget();
        }
    }

    private JobCancellationException cancellationAfter(@Nullable JobExecutionException earlier) {
        JobCancellationException cancellation = new JobCancellationException("Job \"" + name + "\" has been closed.");
        if (earlier != null) {
            cancellation.addSuppressed(earlier);
        }
        return cancellation;
    }
}
