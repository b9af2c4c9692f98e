package io.millrace.internal.runner;

import io.millrace.internal.codec.CodecException;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.journal.JvmOptions;
import io.millrace.internal.restarts.Backoff;
import io.millrace.internal.text.JobLog;
import io.millrace.job.InvalidProgramException;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobExecutionException;
import io.millrace.job.SuppressRestartsException;
import io.millrace.state.MemoryBudgetExceededException;
import io.millrace.state.RestoreRefusedException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Decides whether a failed job runs again, and waits until it may. */
final class Restarter {
    private final String jobName;
    private final Backoff backoff;
    private final CountDownLatch cancelled = new CountDownLatch(1);

    Restarter(JobGraph graph) {
        this.jobName = graph.name();
        this.backoff = graph.settings().durability().restarts().newBackoff();
    }

    /** The milliseconds to wait before running again. If the job is not to, this throws what it ends with. */
    long delayAfter(JobExecutionException failure) throws JobExecutionException {
        long delay = wouldRecur(failure)
                ? Backoff.GIVE_UP
                : backoff.onFailure(TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
        if (delay == Backoff.GIVE_UP) {
            throw failure;
        }
        if (!isCancelled()) {
            JobLog.warn(jobName, "It has failed, and restarts in " + delay + " ms.", failure);
        }
        return delay;
    }

    /** Waits, unless the job is no longer wanted. An interrupt cancels it, and is kept. */
    void await(long millis, JobExecutionException failure) throws JobCancellationException {
        try {
            if (!cancelled.await(millis, TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            cancel();
        }
        JobCancellationException cancellation = new JobCancellationException("Job \"" + jobName + "\" was cancelled.");
        cancellation.addSuppressed(failure);
        throw cancellation;
    }

    /** Waits, unless the job is no longer wanted. An interrupt ends only the wait. */
    void awaitNanos(long nanos) throws InterruptedException {
        cancelled.await(nanos, TimeUnit.NANOSECONDS);
    }

    void cancel() {
        cancelled.countDown();
    }

    boolean isCancelled() {
        return cancelled.getCount() == 0;
    }

    /** Whether only a change to the program or its settings can help. */
    static boolean wouldRecur(Throwable failure) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = failure; cause != null && seen.add(cause); cause = cause.getCause()) {
            if (cause instanceof SuppressRestartsException
                    || cause instanceof RestoreRefusedException
                    || cause instanceof InvalidProgramException
                    || cause instanceof JvmOptions.Missing
                    || cause instanceof CodecException
                    || cause instanceof MemoryBudgetExceededException
                    || cause instanceof VirtualMachineError
                    || cause instanceof LinkageError) {
                return true;
            }
        }
        return false;
    }
}
