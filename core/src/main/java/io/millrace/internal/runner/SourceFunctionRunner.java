package io.millrace.internal.runner;

import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.task.Outcome;
import io.millrace.internal.task.PushedSource;
import io.millrace.internal.task.Task;
import io.millrace.internal.threads.Threads;
import io.millrace.io.SourceFunction;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs a task that a {@link SourceFunction} drives. The function has the task's thread and may block on it, so a second
 * thread watches the clock and the mailbox, and takes the checkpoint lock to serve them. Once the function has
 * returned, its own thread does that, until no request is in flight.
 */
final class SourceFunctionRunner extends TaskRunner {
    private final PushedSource<?> source;
    private final Object lock;
    private final Thread clockThread;
    private volatile boolean running;

    SourceFunctionRunner(Task task, PushedSource<?> source, Outcome outcome, Runnable onExit) {
        super(task, outcome, onExit);
        this.source = source;
        this.lock = source.output().getCheckpointLock();
        this.clockThread = new Thread(this::watchClock, "millrace clock of " + task.name());
    }

    @Override
    void run() {
        TaskGuard guard = task.guard();
        synchronized (lock) {
            guard.enter();
            try {
                task.open();
            } finally {
                guard.leave();
            }
        }
        if (!source.hadFinished()) {
            runFunction();
        }
        source.output().end();
        while (!task.hasEnded()) {
            stepOrWait();
        }
        task.reportEnd();
        while (!task.mayClose()) {
            stepOrWait();
        }
    }

    @Override
    void close() {
        synchronized (lock) {
            task.guard().enter();
            task.close();
        }
    }

    @Override
    boolean needsCancel() {
        return running;
    }

    @Override
    void cancel() {
        try {
            if (running) {
                source.function().cancel();
            }
        } catch (Throwable e) {
            outcome.failWhileClosing("\"" + source.context().name() + "\"", e);
        }
    }

    @Override
    synchronized void interrupt() {
        super.interrupt();
        clockThread.interrupt();
    }

    @Override
    boolean owns(Thread other) {
        return super.owns(other) || clockThread.equals(other);
    }

    private void runFunction() {
        running = true;
        try {
            // After the write above, so either this sees a stop, or cancel() sees that the function has to be told.
            task.guard().checkRunning();
            clockThread.start();
            source.run();
        } finally {
            running = false;
            stopClock();
        }
    }

    private void stepOrWait() {
        if (!stepUnderLock()) {
            task.bell().idle(task.sleepNanos());
        }
    }

    private boolean stepUnderLock() {
        synchronized (lock) {
            task.guard().enter();
            try {
                return task.step();
            } finally {
                task.guard().leave();
            }
        }
    }

    private void watchClock() {
        try {
            boolean drained = false;
            while (running && !task.guard().isStopping()) {
                if (!drained && task.isDraining()) {
                    drained = true;
                    source.function().cancel();
                }
                long sleepNanos = task.sleepNanos();
                if (sleepNanos == 0) {
                    source.output().serve(task::serveCheckpoints);
                    // An alarm that keeps setting itself in the past must not keep the lock from the source.
                    LockSupport.parkNanos(1);
                } else {
                    task.bell().idle(sleepNanos);
                }
            }
        } catch (Throwable e) {
            blameTask(e);
        }
    }

    private void stopClock() {
        task.bell().ring();
        Threads.joinUninterruptibly(clockThread);
    }
}
