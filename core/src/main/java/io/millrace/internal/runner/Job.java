package io.millrace.internal.runner;

import static java.util.Objects.requireNonNull;

import io.millrace.embed.OperatorView;
import io.millrace.internal.coordinator.Request;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.threads.Threads;
import io.millrace.internal.watch.JobWatcher;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import io.millrace.metrics.JobMetrics;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** A job that runs on threads of this JVM, as its user holds it. */
public final class Job implements JobClient {
    private final String name;
    private final @Nullable Path savepointDirectory;
    private final Attempts attempts;
    private final CompletableFuture<JobExecutionResult> result = new CompletableFuture<>();
    private final JobQueries queries;
    private volatile @Nullable Thread background;
    private volatile boolean stoppedEarly;
    private volatile boolean cancelled;

    private Job(JobGraph graph, Attempts attempts) {
        this.name = graph.name();
        this.savepointDirectory = graph.settings().durability().savepointDirectory();
        this.attempts = attempts;
        this.queries = new JobQueries(name, attempts, result);
    }

    /** Copies the functions and puts the tasks together, on the calling thread. The job must then be run or started. */
    public static Job prepare(JobGraph graph) throws JobExecutionException {
        JobWatcher watcher = System.getProperty(JobWatcher.PROPERTY) == null ? null : JobWatcher.open();
        Job job = new Job(graph, Attempts.prepare(graph));
        if (watcher != null) {
            watcher.watch(() -> job.getJobStatus().join(), job::metrics);
        }
        return job;
    }

    /** Runs the job, with the calling thread as its supervisor. */
    public JobExecutionResult run() throws JobExecutionException, InterruptedException {
        supervise();
        if (Thread.interrupted()) {
            InterruptedException interrupted =
                    new InterruptedException("Interrupted while job \"" + name + "\" ran. It has been stopped.");
            interrupted.initCause(result.handle((finished, failure) -> failure).join());
            throw interrupted;
        }
        return await();
    }

    /** Runs the job in the background. */
    public JobClient start() {
        Thread thread = new Thread(this::supervise, "millrace job " + name);
        background = thread;
        try {
            thread.start();
        } catch (OutOfMemoryError noMoreThreads) {
            requireNonNull(attempts.current()).scope.outcome().fail(Supervisor.NAME, noMoreThreads);
            supervise();
        }
        return this;
    }

    /** Whether the job has been asked to stop at a savepoint, so that it may finish before its input does. */
    public boolean mayHaveStoppedEarly() {
        return stoppedEarly;
    }

    @Override
    public CompletableFuture<JobStatus> getJobStatus() {
        JobStatus status = attempts.status();
        if (result.isDone()) {
            status = !result.isCompletedExceptionally()
                    ? JobStatus.FINISHED
                    : cancelled ? JobStatus.CANCELED : JobStatus.FAILED;
        }
        return CompletableFuture.completedFuture(status);
    }

    @Override
    public CompletableFuture<JobExecutionResult> getJobExecutionResult() {
        return result.copy();
    }

    @Override
    public CompletableFuture<Void> cancel() {
        attempts.cancel();
        return result.handle((finished, failure) -> null);
    }

    @Override
    public OperatorView query(String operator) {
        return queries.view(operator);
    }

    @Override
    public CompletableFuture<Long> triggerCheckpoint() {
        return request(null, Request.Then.GO_ON).thenApply(Request.Result::id);
    }

    @Override
    public CompletableFuture<Path> triggerSavepoint(@Nullable Path directory) {
        return savepoint(directory, Request.Then.GO_ON);
    }

    @Override
    public CompletableFuture<Path> stopWithSavepoint(boolean advanceToEndOfEventTime, @Nullable Path directory) {
        stoppedEarly = true;
        return savepoint(directory, advanceToEndOfEventTime ? Request.Then.DRAIN : Request.Then.HALT)
                .thenCompose(folder -> result.handle((finished, failure) -> {
                    if (failure != null) {
                        throw new IllegalStateException(
                                "The savepoint " + folder + " is complete, but the job then did not finish. "
                                        + failure.getMessage(),
                                failure);
                    }
                    return folder;
                }));
    }

    @Override
    public JobMetrics metrics() {
        return attempts.monitor.snapshot();
    }

    @Override
    public JobExecutionResult await() throws JobExecutionException, InterruptedException {
        if (owns(Thread.currentThread())) {
            throw new IllegalStateException("A function cannot wait for its own job, which would wait for it.");
        }
        Thread thread = background;
        if (thread != null && !thread.equals(Thread.currentThread())) {
            thread.join();
        }
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw (JobExecutionException) requireNonNull(e.getCause());
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The thread is waited for instead.
    public void close() {
        cancel();
        Thread thread = background;
        Thread caller = Thread.currentThread();
        if (thread != null && !thread.equals(caller) && !owns(caller)) {
            Threads.joinUninterruptibly(thread);
        }
    }

    private CompletableFuture<Path> savepoint(@Nullable Path directory, Request.Then then) {
        Path target = directory != null ? directory : savepointDirectory;
        if (target == null) {
            return CompletableFuture.failedFuture(new IllegalArgumentException(
                    "A savepoint needs a directory. Name one here, or in the job's CheckpointConfig."));
        }
        return request(target, then).thenApply(done -> requireNonNull(done.folder()));
    }

    private CompletableFuture<Request.Result> request(@Nullable Path target, Request.Then then) {
        Attempt now = attempts.current();
        if (now == null) {
            return CompletableFuture.failedFuture(new IllegalStateException(
                    "Job \"" + name + "\" is " + getJobStatus().join() + ", so it can take no snapshot."));
        }
        Request request = new Request(target, then, new CompletableFuture<>());
        now.coordinator.request(request);
        return request.done();
    }

    private boolean owns(Thread thread) {
        Attempt now = attempts.current();
        return now != null && now.owns(thread);
    }

    private void supervise() {
        try {
            result.complete(attempts.run());
        } catch (JobExecutionException e) {
            cancelled = e instanceof JobCancellationException;
            result.completeExceptionally(e);
        } finally {
            attempts.forget();
            queries.close();
        }
    }
}
