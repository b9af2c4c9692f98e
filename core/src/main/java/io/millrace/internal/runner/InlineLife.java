package io.millrace.internal.runner;

import static java.util.Objects.requireNonNull;

import io.millrace.embed.QueryException;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.task.Hosting;
import io.millrace.internal.task.Task;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import io.millrace.metrics.JobMetrics;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Opens and closes an inline job's attempts, and lets one caller at a time into the current one. What their endings
 * mean for the job is {@link InlineFate}'s to say.
 *
 * <p>A call is {@link #enter}, the work, {@link #failed} if that threw, and {@link #leave}. Whichever call an attempt
 * ends in closes it, so no failure passes without an exception, and nothing waits for a call that may never come.
 */
final class InlineLife {
    private final String name;
    private final Attempts attempts;
    private final boolean byHand;
    private final ReentrantLock lock = new ReentrantLock();
    private final long startNanos = System.nanoTime();
    private final InlineFate fate;
    private @Nullable InlineAttempt open;
    private int restarts;

    /** A job that is run {@code byHand} takes no checkpoint and makes no restart that is not asked for. */
    InlineLife(JobGraph graph, Hosting hosting, boolean byHand) throws JobExecutionException {
        this.name = graph.name();
        this.attempts = Attempts.prepare(graph, hosting);
        this.byHand = byHand;
        this.fate = new InlineFate(name, attempts, byHand);
    }

    /** Opens the first attempt. A job that cannot is over, whatever its restart strategy, as nobody holds it yet. */
    void start() throws JobExecutionException {
        lock();
        try {
            openCurrent();
            if (open == null) {
                throw fate.failure();
            }
        } finally {
            leave();
        }
    }

    JobStatus status() {
        return fate.status();
    }

    JobMetrics metrics() {
        return attempts.monitor.snapshot();
    }

    CompletableFuture<JobExecutionResult> result() {
        return fate.result();
    }

    /** The tasks of the current attempt, which may have closed by the time that the caller has the lock. */
    List<Task> tasksToRead() {
        if (lock.isHeldByCurrentThread()) {
            throw new QueryException("A function cannot query its own job, which is in mid-record.", null, false);
        }
        Attempt now = attempts.current();
        if (now == null) {
            IllegalStateException why = fate.refusal();
            throw new QueryException(
                    "There is no state to read. " + why.getMessage(),
                    why.getCause(),
                    !fate.status().isTerminalState());
        }
        return now.tasks;
    }

    /** Takes the lock, and enters the open attempt if there is one. It says false if the time is up first. */
    boolean enterToRead(long timeoutMillis) throws InterruptedException {
        if (!lock.tryLock() && !lock.tryLock(timeoutMillis, TimeUnit.MILLISECONDS)) {
            return false;
        }
        if (open != null) {
            open.guard.enter();
        }
        return true;
    }

    /** Takes the lock and gives the open attempt, after waiting for a restart if need be. Else it throws, unlocked. */
    InlineAttempt enter() {
        lock();
        InlineAttempt attempt = open;
        if (attempt == null) {
            attempt = reopen();
        }
        attempt.guard.enter();
        return attempt;
    }

    /** The same, but null while a restart is not yet due, and once the job has finished. It is then locked too. */
    @Nullable
    InlineAttempt enterIfReady() {
        lock();
        if (open == null
                && (fate.status() == JobStatus.FINISHED || (fate.mayRestart() && fate.nanosUntilRestart() > 0))) {
            return null;
        }
        InlineAttempt attempt = open != null ? open : reopen();
        attempt.guard.enter();
        return attempt;
    }

    void leave() {
        InlineAttempt attempt = open;
        if (attempt != null) {
            attempt.guard.leave();
        }
        lock.unlock();
    }

    /** Closes the attempt that a call has failed in, and returns what the call should throw. */
    IllegalStateException failed(Throwable cause) {
        if (open != null) {
            failAndClose(open, cause);
        }
        return fate.refusal();
    }

    /** Makes a whole call, of those that are not worth writing out. */
    <R> R call(Call<R> work) {
        InlineAttempt attempt = enter();
        try {
            return run(attempt, work);
        } finally {
            leave();
        }
    }

    /** The part of a call between entering and leaving. */
    <R> R run(InlineAttempt attempt, Call<R> work) {
        R answer;
        try {
            answer = work.in(attempt);
        } catch (Throwable e) {
            throw failed(e);
        }
        closeIfDone(attempt);
        return answer;
    }

    /** Closes the attempt if it has finished or halted, and throws if that turns out a failure. */
    private void closeIfDone(InlineAttempt attempt) {
        if (attempt.hasFinished() || attempt.guard.isStopping()) {
            if (attempt.hasFinished()) {
                attempt.attempt.scope.outcome().taskFinished();
            }
            fate.conclude(closeOpen());
            if (fate.status() != JobStatus.FINISHED) {
                throw fate.refusal();
            }
        }
    }

    long nanosUntilRestart() {
        return fate.nanosUntilRestart();
    }

    /** Drops the open attempt as it is, and waits for {@link #restore}. */
    void crash() {
        InlineAttempt attempt = enter();
        try {
            attempt.attempt.scope.outcome().cancel();
            closeOpen();
            fate.crashed();
        } finally {
            leave();
        }
    }

    /** Restarts a job that is run by hand. */
    void restore() {
        lock();
        try {
            if (fate.status() == JobStatus.RUNNING) {
                throw new IllegalStateException("Job \"" + name + "\" is running. Crash it before restoring it.");
            }
            restart();
        } finally {
            leave();
        }
    }

    /** A call in progress unwinds at its next record, and if this is made from within one, that closes the job. */
    void cancel() {
        attempts.cancel();
        if (lock.isHeldByCurrentThread()) {
            return;
        }
        lock();
        try {
            if (open != null) {
                fate.conclude(closeOpen());
            }
            fate.cancelled();
        } finally {
            leave();
        }
    }

    void refuseOwnFunctions() {
        if (lock.isHeldByCurrentThread()) {
            throw calledFromWithin();
        }
    }

    private void lock() {
        refuseOwnFunctions();
        lock.lock();
    }

    private InlineAttempt reopen() {
        try {
            if (!fate.mayRestart()) {
                throw fate.refusal();
            }
            fate.awaitRestart();
            return restart();
        } catch (Throwable e) {
            leave();
            throw e;
        }
    }

    private InlineAttempt restart() {
        if (attempts.restarter.isCancelled()) {
            fate.cancelled();
        }
        if (fate.status() == JobStatus.RESTARTING) {
            Attempts.Ending refused = prepareRestart();
            if (refused == null) {
                openCurrent();
            } else {
                fate.conclude(refused);
            }
        }
        if (open == null) {
            throw fate.refusal();
        }
        return open;
    }

    private Attempts.@Nullable Ending prepareRestart() {
        boolean interrupted = Thread.interrupted();
        try {
            return attempts.prepareRestart(++restarts);
        } finally {
            InlineAttempt.restoreInterrupt(interrupted);
        }
    }

    private void openCurrent() {
        InlineAttempt attempt = new InlineAttempt(requireNonNull(attempts.current()), !byHand);
        open = attempt;
        attempt.guard.enter();
        try {
            attempt.open();
            attempt.guard.checkRunning();
            fate.opened();
        } catch (Throwable e) {
            failAndClose(attempt, e);
        }
    }

    private void failAndClose(InlineAttempt attempt, Throwable cause) {
        attempt.attempt.scope.outcome().fail(attempt.quotedName, cause);
        fate.conclude(closeOpen());
    }

    private Attempts.Ending closeOpen() {
        InlineAttempt attempt = requireNonNull(open);
        open = null;
        attempt.guard.enter();
        attempt.close();
        Attempts.Ending ending = attempts.endingOfCurrent(startNanos);
        attempts.dropCurrent();
        return ending;
    }

    private IllegalStateException calledFromWithin() {
        return new IllegalStateException("Job \"" + name + "\" was called by one of its own functions, while it is in"
                + " the middle of a record. Keep what you would push, and push it once the outer call has returned.");
    }

    /** Work in an attempt. Whatever it throws fails the job. */
    @FunctionalInterface
    interface Call<R> {
        R in(InlineAttempt attempt) throws Exception;
    }
}
