package io.millrace.internal.runner;

import io.millrace.internal.task.Outcome;
import io.millrace.internal.task.Task;
import io.millrace.internal.threads.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Starts a job's tasks and waits for them. Once the job is stopping, it cancels and interrupts them until they do.
 *
 * <p>A function can ignore all of that. Its task is then given up after a time, so that the caller is not held for
 * ever. Its memory is not touched: the task frees that itself if the function ever returns.
 */
final class Supervisor {
    static final String NAME = "its supervisor";

    private static final long INTERRUPT_EVERY_MILLIS = 200;
    private static final long CANCEL_PATIENCE_MILLIS = 1000;
    private static final long GIVE_UP_AFTER_SECONDS = 30;

    private final Outcome outcome;
    private final List<TaskRunner> runners = new ArrayList<>();
    private final List<Thread> cancellers = new CopyOnWriteArrayList<>();
    private final Semaphore events = new Semaphore(0);
    private final AtomicInteger running = new AtomicInteger();
    private int runnersCancelled;
    private boolean interrupted;

    Supervisor(List<Task> tasks, Outcome outcome) {
        this.outcome = outcome;
        for (Task task : tasks) {
            runners.add(TaskRunner.of(task, outcome, this::onExit));
        }
        outcome.onStop(events::release);
    }

    /** Runs the job to its end. If the caller is interrupted, the job is cancelled and the interrupt is kept. */
    void run() {
        start();
        try {
            awaitEnd();
        } catch (OutOfMemoryError e) {
            // A full heap strikes whichever thread asks next, and the tasks must still be waited for.
            outcome.failWhileClosing(NAME, e);
            awaitEnd();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    boolean owns(Thread thread) {
        return cancellers.contains(thread) || runners.stream().anyMatch(runner -> runner.owns(thread));
    }

    private void start() {
        for (TaskRunner runner : runners) {
            running.incrementAndGet();
            try {
                runner.thread.start();
            } catch (OutOfMemoryError noMoreThreads) {
                runner.blameTask(noMoreThreads);
                runner.close();
                onExit();
            }
        }
    }

    private void awaitEnd() {
        while (running.get() > 0 && !outcome.isStopping()) {
            awaitEvent(Long.MAX_VALUE);
        }
        if (running.get() == 0 || stop()) {
            for (TaskRunner runner : runners) {
                Threads.joinUninterruptibly(runner.thread);
            }
            cancellers.forEach(Threads::joinUninterruptibly);
        }
    }

    /** Says whether all tasks ended in time. */
    private boolean stop() {
        long start = System.nanoTime();
        cancelSources();
        while (running.get() > 0) {
            if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(GIVE_UP_AFTER_SECONDS)) {
                // A task that still runs could write beside its successor.
                outcome.forbidRestart();
                reportStuck();
                return false;
            }
            for (TaskRunner runner : runners) {
                runner.interrupt();
            }
            awaitEvent(INTERRUPT_EVERY_MILLIS);
        }
        return true;
    }

    /** A source's cancel() may wait for a lock that only an interrupt frees, so each call has a thread of its own. */
    private void cancelSources() {
        while (runnersCancelled < runners.size()) {
            TaskRunner runner = runners.get(runnersCancelled++);
            if (runner.needsCancel()) {
                startCanceller(runner);
            }
        }
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(CANCEL_PATIENCE_MILLIS);
        try {
            for (Thread canceller : cancellers) {
                TimeUnit.NANOSECONDS.timedJoin(canceller, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
    }

    private void startCanceller(TaskRunner runner) {
        Runnable cancel = () -> {
            try {
                runner.cancel();
            } finally {
                onExit();
            }
        };
        running.incrementAndGet();
        try {
            Thread canceller = new Thread(cancel, "millrace cancel of " + runner.task.name());
            cancellers.add(canceller);
            canceller.start();
        } catch (OutOfMemoryError noMoreThreads) {
            cancel.run();
        }
    }

    private void reportStuck() {
        for (TaskRunner runner : runners) {
            reportIfStuck(runner.thread, runner.task.name());
        }
        for (Thread canceller : cancellers) {
            reportIfStuck(canceller, canceller.getName());
        }
    }

    private void reportIfStuck(Thread thread, String name) {
        if (thread.isAlive()) {
            Exception stuck = new IllegalStateException("\"" + name + "\" has not stopped within "
                    + GIVE_UP_AFTER_SECONDS + " s, and its thread is left running, here. A function that blocks or"
                    + " loops must end when it is interrupted.");
            stuck.setStackTrace(thread.getStackTrace());
            outcome.failWhileClosing(name, stuck);
        }
    }

    private void onExit() {
        running.decrementAndGet();
        events.release();
    }

    private void awaitEvent(long millis) {
        try {
            if (events.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
                events.drainPermits();
            }
        } catch (InterruptedException e) {
            interrupted = true;
            outcome.cancel();
        }
    }
}
