package io.millrace.internal.runner;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.task.Deployment;
import io.millrace.internal.task.JobScope;
import io.millrace.internal.task.Outcome;
import io.millrace.internal.task.Task;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A job that runs on threads of this JVM. */
public final class Job implements JobClient {
    private final String name;
    private final Outcome outcome;
    private final CompletableFuture<JobExecutionResult> result = new CompletableFuture<>();
    private volatile @Nullable Thread background;

    /** Null once the job is over, so that a handle which is kept does not keep the operators' heap. */
    private volatile @Nullable Running running;

    private Job(String name, JobScope scope, List<Task> tasks) {
        this.name = name;
        this.outcome = scope.outcome();
        this.running = new Running(scope, new Supervisor(tasks, outcome));
    }

    /** Copies the functions and puts the tasks together, on the calling thread. The job must then be run or started. */
    public static Job prepare(JobGraph graph) throws JobExecutionException {
        JobScope scope = new JobScope(graph);
        try {
            return new Job(graph.name(), scope, Deployment.assemble(new Plan(graph), scope));
        } catch (RuntimeException | Error e) {
            scope.budget().close();
            JobExecutionException failure = scope.outcome().toException();
            if (failure != null) {
                throw failure;
            }
            throw e;
        }
    }

    /** Runs the job, with the calling thread as its supervisor. */
    public JobExecutionResult run() throws JobExecutionException, InterruptedException {
        supervise();
        if (Thread.interrupted()) {
            throw new InterruptedException("Interrupted while job \"" + name + "\" ran. It has been stopped.");
        }
        return await();
    }

    /** Runs the job in the background. */
    public JobClient start() {
        Thread thread = new Thread(this::supervise, "millrace job " + name);
        background = thread;
        thread.start();
        return this;
    }

    @Override
    public CompletableFuture<JobStatus> getJobStatus() {
        JobStatus status;
        if (result.isDone()) {
            status = !result.isCompletedExceptionally()
                    ? JobStatus.FINISHED
                    : outcome.isCancelled() ? JobStatus.CANCELED : JobStatus.FAILED;
        } else {
            status = outcome.isCancelled()
                    ? JobStatus.CANCELLING
                    : outcome.hasFailed() ? JobStatus.FAILING : JobStatus.RUNNING;
        }
        return CompletableFuture.completedFuture(status);
    }

    @Override
    public CompletableFuture<JobExecutionResult> getJobExecutionResult() {
        return result.copy();
    }

    @Override
    public CompletableFuture<Void> cancel() {
        outcome.cancel();
        return result.handle((finished, failure) -> null);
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
    public void close() {
        outcome.cancel();
        Thread thread = background;
        Thread caller = Thread.currentThread();
        if (thread != null && !thread.equals(caller) && !owns(caller)) {
            Threads.joinUninterruptibly(thread);
        }
    }

    private boolean owns(Thread thread) {
        Running now = running;
        return now != null && now.supervisor.owns(thread);
    }

    private void supervise() {
        Figures figures = null;
        try {
            figures = runTasks();
        } catch (Throwable e) {
            outcome.failWhileClosing(Supervisor.NAME, e);
        }
        running = null;
        outcome.forgetTasks();
        JobExecutionException failure = outcome.toException();
        if (failure != null) {
            result.completeExceptionally(failure);
        } else {
            result.complete(requireNonNull(figures));
        }
    }

    private Figures runTasks() {
        long start = System.nanoTime();
        Running now = requireNonNull(running);
        JobScope scope = now.scope;
        try {
            now.supervisor.run();
        } finally {
            scope.budget().close();
        }
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        return new Figures(
                millis,
                scope.lateRecords(),
                scope.setAsideRecords(),
                scope.budget().peakBytes());
    }

    private record Running(JobScope scope, Supervisor supervisor) {}

    private record Figures(
            long getNetRuntime, long getLateRecordCount, long getSetAsideRecordCount, long getPeakStateBytes)
            implements JobExecutionResult {}
}
