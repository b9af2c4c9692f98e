package io.millrace.internal.runner;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.metrics.JobMonitor;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.recovery.CheckpointHome;
import io.millrace.internal.task.Hosting;
import io.millrace.internal.task.JobScope;
import io.millrace.internal.task.Outcome;
import io.millrace.internal.text.JobLog;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a job's tasks in as many {@linkplain Attempt attempts} as its restart strategy allows. */
final class Attempts {
    private final String name;
    private final Hosting hosting;
    private final boolean deleteOnCancel;
    private final ClassLoader classLoader;
    private final CheckpointHome home;
    private final Attachments attachments = new Attachments();
    final Restarter restarter;
    final JobMonitor monitor;

    /** Null once the job is over, so that a handle which is kept does not keep the functions' heap. */
    private @Nullable Plan plan;

    private volatile @Nullable Attempt current;

    private Attempts(JobGraph graph, Hosting hosting) {
        this.hosting = hosting;
        this.name = graph.name();
        this.deleteOnCancel = graph.settings().durability().deleteOnCancel();
        this.classLoader = UserClasses.ofCaller();
        this.home = new CheckpointHome(graph.settings());
        this.restarter = new Restarter(graph);
        this.plan = hosting.inline() ? Plan.inOneChain(graph) : new Plan(graph);
        this.monitor = new JobMonitor(plan);
    }

    /** Gets the first attempt ready. */
    static Attempts prepare(JobGraph graph) throws JobExecutionException {
        return prepare(graph, Hosting.THREADS);
    }

    static Attempts prepare(JobGraph graph, Hosting hosting) throws JobExecutionException {
        Attempts attempts = new Attempts(graph, hosting);
        try {
            attempts.attachments.attach(graph, attempts::cancel);
            attempts.prepare(0);
            return attempts;
        } catch (JobExecutionException | RuntimeException | Error e) {
            attempts.leaveHome(false);
            attempts.attachments.onJobOver(e);
            attempts.forget();
            throw e;
        }
    }

    /** Null between attempts. */
    @Nullable
    Attempt current() {
        return current;
    }

    /** Of a job that is not over. */
    JobStatus status() {
        Attempt now = current;
        if (now == null) {
            return restarter.isCancelled() ? JobStatus.CANCELLING : JobStatus.RESTARTING;
        }
        Outcome outcome = now.scope.outcome();
        return outcome.isCancelled()
                ? JobStatus.CANCELLING
                : outcome.hasFailed() ? JobStatus.FAILING : JobStatus.RUNNING;
    }

    /** Any thread may call this. */
    void cancel() {
        restarter.cancel();
        Attempt now = current;
        if (now != null) {
            now.scope.outcome().cancel();
        }
    }

    /** Runs the job to its end, and lets go of its checkpoint directory. */
    JobExecutionResult run() throws JobExecutionException {
        Throwable failure = null;
        try {
            return runUntilOver();
        } catch (JobExecutionException | RuntimeException | Error e) {
            failure = e;
            throw e;
        } finally {
            end(failure);
        }
    }

    /** Says that there will be no more attempts, and lets go of the checkpoint directory. */
    void end(@Nullable Throwable failure) {
        plan = null;
        monitor.jobEnded();
        attachments.onJobOver(failure);
        leaveHome(deleteOnCancel && failure instanceof JobCancellationException);
    }

    /** Lets go of an attempt that has ended, for the time until the next. */
    void dropCurrent() {
        current = null;
    }

    /** Lets go of the last attempt, once its result is known to all. */
    void forget() {
        current = null;
        attachments.onResultKnown();
    }

    private JobExecutionResult runUntilOver() throws JobExecutionException {
        long startNanos = System.nanoTime();
        Ending ending = runCurrent(startNanos);
        for (int number = 1; ending.mayRestart; number++) {
            JobExecutionException failure = requireNonNull(ending.failure);
            long delayMillis = restarter.delayAfter(failure);
            dropCurrent();
            restarter.await(delayMillis, failure);
            ending = restart(number, startNanos);
            if (ending.failure instanceof JobCancellationException cancellation) {
                // Whoever cancels a job that keeps failing wants to know why it did.
                cancellation.addSuppressed(failure);
            }
        }
        if (ending.failure != null) {
            throw ending.failure;
        }
        return requireNonNull(ending.figures);
    }

    private Ending restart(int number, long startNanos) {
        Ending refused = prepareRestart(number);
        return refused != null ? refused : runCurrent(startNanos);
    }

    /** Gets a later attempt ready, or else says how that failed. */
    @Nullable
    Ending prepareRestart(int number) {
        monitor.restarting();
        try {
            prepare(number);
            return null;
        } catch (JobExecutionException e) {
            monitor.attemptEnded(e);
            return new Ending(null, e, true);
        } catch (RuntimeException | Error e) {
            JobExecutionException failure = new JobExecutionException("Job \"" + name + "\" cannot restart: " + e, e);
            monitor.attemptEnded(failure);
            return new Ending(null, failure, false);
        }
    }

    private void prepare(int number) throws JobExecutionException {
        Attempt next = Attempt.prepare(requireNonNull(plan), hosting, classLoader, home, number);
        monitor.watch(next.scope.probes());
        current = next;
        // After the write above, so either this sees a cancellation, or cancel() sees the attempt.
        if (restarter.isCancelled()) {
            next.scope.outcome().cancel();
        }
    }

    private Ending runCurrent(long startNanos) {
        requireNonNull(current).run();
        return endingOfCurrent(startNanos);
    }

    /** Of an attempt whose tasks have closed. */
    Ending endingOfCurrent(long startNanos) {
        JobScope scope = requireNonNull(current).scope;
        Outcome outcome = scope.outcome();
        outcome.forgetTasks();
        JobExecutionException failure = outcome.toException();
        monitor.attemptEnded(failure);
        if (failure != null) {
            return new Ending(null, failure, outcome.restartableFailure() != null);
        }
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        return new Ending(
                new Figures(
                        millis,
                        scope.lateRecords(),
                        scope.setAsideRecords(),
                        scope.budget().peakBytes()),
                null,
                false);
    }

    private void leaveHome(boolean discard) {
        try (home) {
            if (discard) {
                home.discard();
            }
        } catch (IOException e) {
            JobLog.warn(name, "Its checkpoints could not be cleared up.", e);
        }
    }

    /** How an attempt ended: with figures or with a failure. */
    record Ending(@Nullable Figures figures, @Nullable JobExecutionException failure, boolean mayRestart) {}

    record Figures(long getNetRuntime, long getLateRecordCount, long getSkippedRecordCount, long getPeakStateBytes)
            implements JobExecutionResult {}
}
