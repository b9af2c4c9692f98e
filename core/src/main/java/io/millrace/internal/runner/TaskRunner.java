package io.millrace.internal.runner;

import io.millrace.internal.task.Outcome;
import io.millrace.internal.task.PushedSource;
import io.millrace.internal.task.Task;

/** Runs one task on a thread of its own, and closes it however that ends. */
abstract class TaskRunner {
    final Task task;
    final Outcome outcome;
    final Thread thread;
    private final String quotedName;
    private boolean interruptible = true;

    TaskRunner(Task task, Outcome outcome, Runnable onExit) {
        this.task = task;
        this.outcome = outcome;
        this.quotedName = "\"" + task.name() + "\"";
        this.thread = new Thread(
                () -> {
                    try {
                        runAndClose();
                    } finally {
                        onExit.run();
                    }
                },
                "millrace " + task.name());
    }

    static TaskRunner of(Task task, Outcome outcome, Runnable onExit) {
        PushedSource<?> source = task.pushedSource();
        return source == null
                ? new SteppingRunner(task, outcome, onExit)
                : new SourceFunctionRunner(task, source, outcome, onExit);
    }

    /** Opens the task, and runs it until it ends or is stopped. */
    abstract void run();

    /** Closes the task, on its own thread. */
    abstract void close();

    /** Whether users' code runs that has to be told of a stop. */
    boolean needsCancel() {
        return false;
    }

    /** Tells users' code that the job is stopping. It is called once, and may block. */
    void cancel() {}

    /** Breaks the task out of whatever it waits for, unless it is closing: functions get to do that in peace. */
    synchronized void interrupt() {
        if (interruptible) {
            thread.interrupt();
        }
    }

    boolean owns(Thread other) {
        return thread.equals(other);
    }

    final void blameTask(Throwable failure) {
        outcome.fail(quotedName, failure);
    }

    private void runAndClose() {
        try {
            run();
            outcome.taskFinished();
        } catch (Throwable e) {
            blameTask(e);
        } finally {
            synchronized (this) {
                interruptible = false;
                Thread.interrupted();
            }
            close();
        }
    }
}
