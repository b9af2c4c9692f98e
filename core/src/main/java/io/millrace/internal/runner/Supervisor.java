package io.millrace.internal.runner;

import io.millrace.internal.task.Outcome;
import io.millrace.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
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
    private static final long INTERRUPT_EVERY_MILLIS = 200;
    private static final long GIVE_UP_AFTER_SECONDS = 30;

    private final Outcome outcome;
    private final List<TaskRunner> runners = new ArrayList<>();
    private final Semaphore events = new Semaphore(0);
    private final AtomicInteger running = new AtomicInteger();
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
        while (running.get() > 0 && !outcome.isStopping()) {
            awaitEvent(Long.MAX_VALUE);
        }
        if (running.get() == 0 || stop()) {
            for (TaskRunner runner : runners) {
                Threads.joinUninterruptibly(runner.thread);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    boolean owns(Thread thread) {
        return runners.stream().anyMatch(runner -> runner.owns(thread));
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

    /** Says whether all tasks ended in time. */
    private boolean stop() {
        long start = System.nanoTime();
        for (TaskRunner runner : runners) {
            runner.cancel();
        }
        while (running.get() > 0) {
            if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(GIVE_UP_AFTER_SECONDS)) {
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

    private void reportStuck() {
        for (TaskRunner runner : runners) {
            if (runner.thread.isAlive()) {
                Exception stuck = new IllegalStateException("\"" + runner.task.name() + "\" has not stopped within "
                        + GIVE_UP_AFTER_SECONDS + " s, and its thread is left running, here. A function that blocks or"
                        + " loops must end when it is interrupted.");
                stuck.setStackTrace(runner.thread.getStackTrace());
                outcome.failWhileClosing(runner.task.name(), stuck);
            }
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
