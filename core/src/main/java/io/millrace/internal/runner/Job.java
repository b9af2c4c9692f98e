package io.millrace.internal.runner;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.task.Deployment;
import io.millrace.internal.task.JobScope;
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
    private final JobScope scope;
    private final Supervisor supervisor;
    private final CompletableFuture<JobExecutionResult> result = new CompletableFuture<>();
    private volatile @Nullable Thread background;

    private Job(String name, JobScope scope, List<Task> tasks) {
        this.name = name;
        this.scope = scope;
        this.supervisor = new Supervisor(tasks, scope.outcome());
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
                    : scope.outcome().isCancelled() ? JobStatus.CANCELED : JobStatus.FAILED;
        } else {
            status = !scope.outcome().isStopping()
                    ? JobStatus.RUNNING
                    : scope.outcome().isCancelled() ? JobStatus.CANCELLING : JobStatus.FAILING;
        }
        return CompletableFuture.completedFuture(status);
    }

    @Override
    public CompletableFuture<JobExecutionResult> getJobExecutionResult() {
        return result.copy();
    }

    @Override
    public CompletableFuture<Void> cancel() {
        scope.outcome().cancel();
        return result.handle((finished, failure) -> null);
    }

    @Override
    public JobExecutionResult await() throws JobExecutionException, InterruptedException {
        if (supervisor.owns(Thread.currentThread())) {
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
        scope.outcome().cancel();
        Thread thread = background;
        Thread caller = Thread.currentThread();
        if (thread != null && !thread.equals(caller) && !supervisor.owns(caller)) {
            Threads.joinUninterruptibly(thread);
        }
    }

    private void supervise() {
        long start = System.nanoTime();
        try {
            supervisor.run();
        } catch (Throwable e) {
            scope.outcome().fail("its supervisor", e);
        }
        scope.budget().close();
        JobExecutionException failure = scope.outcome().toException();
        if (failure != null) {
            result.completeExceptionally(failure);
        } else {
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            result.complete(
                    new Figures(millis, scope.lateRecords(), scope.budget().peakBytes()));
        }
    }

    private record Figures(long getNetRuntime, long getLateRecordCount, long getPeakStateBytes)
            implements JobExecutionResult {}
}
