package io.millrace.internal.flink.client;

import static java.util.Objects.requireNonNull;

import io.millrace.embed.OperatorView;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import io.millrace.job.SavepointFormatType;
import io.millrace.metrics.JobMetrics;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** The handle of a job that runs on Flink. */
final class FlinkJob implements JobClient {
    final org.apache.flink.core.execution.JobClient flink;

    private final String name;
    private final List<ResultFeed> feeds;
    private final Runnable cleanUp;
    private @Nullable CompletableFuture<JobExecutionResult> result;
    private volatile boolean cancelled;

    /** {@code cleanUp} runs once a job that is followed is over. */
    FlinkJob(String name, org.apache.flink.core.execution.JobClient flink, List<ResultFeed> feeds, Runnable cleanUp) {
        this.name = name;
        this.flink = flink;
        this.feeds = feeds;
        this.cleanUp = cleanUp;
    }

    /** Begins to wait for the job's end. Not every client of Flink's can, so it is done only when it is needed. */
    @SuppressWarnings("FutureReturnValueIgnored") // Every outcome goes into the result.
    synchronized void beginToFollow() {
        if (result == null) {
            CompletableFuture<JobExecutionResult> ending = new CompletableFuture<>();
            CompletableFuture<Void> fed = CompletableFuture.allOf(
                    feeds.stream().map(ResultFeed::start).toArray(CompletableFuture<?>[]::new));
            // Without its reader the job would wait for ever.
            fed.exceptionally(failure -> {
                cancelInFlink();
                return null;
            });
            flink.getJobExecutionResult()
                    .whenComplete((finished, failure) -> fed.whenComplete((none, unfed) -> {
                        cleanUp.run();
                        if (failure == null && unfed == null) {
                            ending.complete(Endings.figuresOf(finished));
                        } else {
                            ending.completeExceptionally(Endings.failureOf(name, failure, unfed, cancelled));
                        }
                    }));
            result = ending;
        }
    }

    @Override
    public CompletableFuture<JobStatus> getJobStatus() {
        CompletableFuture<JobStatus> atEnd = follow().handle((finished, failure) -> Endings.statusAfter(failure));
        if (!atEnd.isDone()) {
            try {
                JobStatus now = Endings.statusOf(flink.getJobStatus().join());
                return CompletableFuture.completedFuture(now);
            } catch (RuntimeException clusterHasShutDown) {
                atEnd.join();
            }
        }
        return atEnd;
    }

    @Override
    public CompletableFuture<JobExecutionResult> getJobExecutionResult() {
        return follow().copy();
    }

    @Override
    public CompletableFuture<Void> cancel() {
        CompletableFuture<JobExecutionResult> ending = follow();
        if (!ending.isDone()) {
            cancelled = true;
            cancelInFlink();
            feeds.forEach(ResultFeed::stop);
        }
        return ending.handle((finished, failure) -> null);
    }

    @Override
    public CompletableFuture<Long> triggerCheckpoint() {
        return CompletableFuture.failedFuture(unavailable("cannot be asked for a checkpoint here. Take a savepoint"));
    }

    @Override
    public CompletableFuture<Path> triggerSavepoint(@Nullable Path directory) {
        return triggerSavepoint(uriOf(directory), SavepointFormatType.DEFAULT).thenApply(FlinkJob::folderOf);
    }

    @Override
    public CompletableFuture<Path> stopWithSavepoint(boolean advanceToEndOfEventTime, @Nullable Path directory) {
        return stopWithSavepoint(advanceToEndOfEventTime, uriOf(directory), SavepointFormatType.DEFAULT)
                .thenApply(FlinkJob::folderOf);
    }

    @Override
    public CompletableFuture<String> triggerSavepoint(@Nullable String directory, SavepointFormatType format) {
        return flink.triggerSavepoint(directory, org.apache.flink.core.execution.SavepointFormatType.CANONICAL);
    }

    @Override
    public CompletableFuture<String> stopWithSavepoint(
            boolean advanceToEndOfEventTime, @Nullable String directory, SavepointFormatType format) {
        CompletableFuture<JobExecutionResult> ending = follow();
        return flink.stopWithSavepoint(
                        advanceToEndOfEventTime,
                        directory,
                        org.apache.flink.core.execution.SavepointFormatType.CANONICAL)
                .thenCompose(folder -> ending.thenApply(finished -> folder));
    }

    @Override
    public JobMetrics metrics() {
        throw unavailable("reports its metrics to Flink. Read them there");
    }

    @Override
    public OperatorView query(String operator) {
        throw unavailable("has its state in other processes, so it cannot be queried. Send what is needed to a sink");
    }

    @Override
    public JobExecutionResult await() throws JobExecutionException, InterruptedException {
        try {
            return follow().get();
        } catch (ExecutionException e) {
            throw (JobExecutionException) requireNonNull(e.getCause());
        }
    }

    @Override
    public void close() {
        cancel().join();
    }

    private synchronized CompletableFuture<JobExecutionResult> follow() {
        beginToFollow();
        return requireNonNull(result);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It fails only if the job is over, or its result will as well.
    private void cancelInFlink() {
        try {
            flink.cancel();
        } catch (IllegalStateException clusterHasShutDown) {
            // The job is over.
        }
    }

    private UnsupportedOperationException unavailable(String reasonAndFix) {
        return new UnsupportedOperationException("Job \"" + name + "\" runs on Flink, and " + reasonAndFix + ".");
    }

    private static @Nullable String uriOf(@Nullable Path directory) {
        return directory == null ? null : FlinkSettings.uriOf(directory);
    }

    private static Path folderOf(String savepoint) {
        Path folder = FlinkSettings.pathOf(savepoint);
        if (folder == null) {
            throw new IllegalStateException("The savepoint " + savepoint + " is complete, but is no local path. Use"
                    + " the form of this call that gives text.");
        }
        return folder;
    }
}
