package io.millrace.job;

import io.millrace.internal.text.TextForms;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The handle of a job that runs in the background. Any thread may use it. This interface is not for users to implement.
 */
public interface JobClient extends JobView, AutoCloseable {
    /** Stops the job without firing its open windows. The future completes once the job is over, however it ended. */
    CompletableFuture<Void> cancel();

    /** Takes a checkpoint as soon as none is in progress. The future gives its id, once the sinks have committed it. */
    CompletableFuture<Long> triggerCheckpoint();

    /**
     * Takes a checkpoint and copies it to a new folder, which the future gives. That folder is the caller's: it stands
     * alone, can be moved, and is never changed or removed by a job.
     *
     * @param directory where to make the folder, or null for the job's savepoint directory
     */
    CompletableFuture<Path> triggerSavepoint(@Nullable Path directory);

    /**
     * Takes a savepoint, commits all output up to it and no more, and finishes the job. If the savepoint fails, the
     * future does, and the job goes on.
     *
     * @param advanceToEndOfEventTime whether to end the sources first, so that all windows fire. Such a job
     *     has finished for good, and cannot be resumed.
     * @param directory where to make the folder, or null for the job's savepoint directory
     */
    CompletableFuture<Path> stopWithSavepoint(boolean advanceToEndOfEventTime, @Nullable Path directory);

    /** Flink's form of {@link #triggerSavepoint(Path)}, with paths or URIs as text. There is only one format. */
    default CompletableFuture<String> triggerSavepoint(@Nullable String directory, SavepointFormatType format) {
        return triggerSavepoint(pathOf(directory))
                .thenApply(folder -> folder.toUri().toString());
    }

    /** Flink's form of {@link #stopWithSavepoint(boolean, Path)}, with paths or URIs as text. */
    default CompletableFuture<String> stopWithSavepoint(
            boolean advanceToEndOfEventTime, @Nullable String directory, SavepointFormatType format) {
        return stopWithSavepoint(advanceToEndOfEventTime, pathOf(directory))
                .thenApply(folder -> folder.toUri().toString());
    }

    /**
     * Waits until the job is over and its threads have ended.
     *
     * @throws JobExecutionException if it failed or was cancelled
     */
    JobExecutionResult await() throws JobExecutionException, InterruptedException;

    /** Cancels the job if it still runs, and waits until it has left no thread and no memory behind. */
    @Override
    void close();

    private static @Nullable Path pathOf(@Nullable String directory) {
        return directory == null ? null : TextForms.parsePath(directory, "A savepoint's directory");
    }
}
