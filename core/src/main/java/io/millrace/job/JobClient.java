package io.millrace.job;

import java.util.concurrent.CompletableFuture;

/** The handle of a job that runs in the background. Any thread may use it. */
public interface JobClient extends AutoCloseable {
    /** Where the job is now. The future is already complete. */
    CompletableFuture<JobStatus> getJobStatus();

    /**
     * Completes once the job has closed its functions and freed its memory: with a {@link JobExecutionException} if it
     * failed or was cancelled.
     */
    CompletableFuture<JobExecutionResult> getJobExecutionResult();

    /** Stops the job without firing its open windows. The future completes once the job is over, however it ended. */
    CompletableFuture<Void> cancel();

    /**
     * Waits until the job is over and its threads have ended.
     *
     * @throws JobExecutionException if it failed or was cancelled
     */
    JobExecutionResult await() throws JobExecutionException, InterruptedException;

    /** Cancels the job if it still runs, and waits until it has left no thread and no memory behind. */
    @Override
    void close();
}
