package io.millrace.internal.runner;

import io.millrace.internal.ring.Doorbell;
import io.millrace.internal.task.Outcome;
import io.millrace.internal.task.Task;

/** Runs a task whose inputs are pull sources and rings. */
final class SteppingRunner extends TaskRunner {
    SteppingRunner(Task task, Outcome outcome, Runnable onExit) {
        super(task, outcome, onExit);
    }

    @Override
    void run() {
        Doorbell bell = task.bell();
        task.guard().enter();
        task.open();
        while (!task.hasEnded()) {
            if (task.step()) {
                bell.busy();
            } else {
                bell.idle(task.sleepNanos());
            }
        }
    }

    @Override
    void close() {
        task.close();
    }
}
