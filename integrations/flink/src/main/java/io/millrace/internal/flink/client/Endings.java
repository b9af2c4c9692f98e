package io.millrace.internal.flink.client;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flink.host.ChainHost;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Puts how a Flink job stands or has ended into Millrace's terms. */
final class Endings {
    private Endings() {}

    static JobStatus statusOf(org.apache.flink.api.common.JobStatus status) {
        return switch (status) {
            case INITIALIZING, CREATED, RUNNING -> JobStatus.RUNNING;
            case RESTARTING, RECONCILING, SUSPENDED -> JobStatus.RESTARTING;
            case FAILING -> JobStatus.FAILING;
            case FAILED -> JobStatus.FAILED;
            case CANCELLING -> JobStatus.CANCELLING;
            case CANCELED -> JobStatus.CANCELED;
            case FINISHED -> JobStatus.FINISHED;
        };
    }

    static JobStatus statusAfter(@Nullable Throwable failure) {
        return failure == null
                ? JobStatus.FINISHED
                : failure instanceof JobCancellationException ? JobStatus.CANCELED : JobStatus.FAILED;
    }

    /** For a detached job, every figure throws and says so. */
    static JobExecutionResult figuresOf(org.apache.flink.api.common.JobExecutionResult flink) {
        return new JobExecutionResult() {
            @Override
            public long getNetRuntime() {
                return flink.getNetRuntime();
            }

            @Override
            public long getLateRecordCount() {
                return sum(ChainHost.LATE_RECORDS);
            }

            @Override
            public long getSkippedRecordCount() {
                return sum(ChainHost.SKIPPED_RECORDS);
            }

            @Override
            public long getPeakStateBytes() {
                return sum(ChainHost.PEAK_STATE_BYTES);
            }

            private long sum(String accumulator) {
                return (Long) flink.getAllAccumulatorResults().getOrDefault(accumulator, 0L);
            }
        };
    }

    /**
     * What the embedded runner would have thrown, if the failure was a task's.
     *
     * @param unfed what kept the results from their reader, which cancels the job
     * @param cancelled whether the user has asked for that
     */
    static JobExecutionException failureOf(
            String job, @Nullable Throwable inFlink, @Nullable Throwable unfed, boolean cancelled) {
        boolean wasCancelled = inFlink == null
                || ExceptionUtils.findThrowable(inFlink, org.apache.flink.runtime.client.JobCancellationException.class)
                        .isPresent();
        if (wasCancelled && (cancelled || unfed == null)) {
            return new JobCancellationException("Job \"" + job + "\" was cancelled.");
        }
        return failureOf(job, requireNonNull(wasCancelled ? unfed : inFlink));
    }

    static JobExecutionException failureOf(String job, Throwable failure) {
        ClassLoader classLoader = Endings.class.getClassLoader();
        return ExceptionUtils.findSerializedThrowable(failure, JobExecutionException.class, classLoader)
                .orElseGet(() ->
                        new JobExecutionException("Job \"" + job + "\" failed on Flink: " + rootOf(failure), failure));
    }

    private static Throwable rootOf(Throwable failure) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Throwable root = failure;
        while (root.getCause() != null && seen.add(root)) {
            root = root.getCause();
        }
        return root;
    }
}
