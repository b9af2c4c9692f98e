package io.millrace.internal.task;

import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The way from a job's tasks to the coordinator of its checkpoints. */
public final class Reports implements AutoCloseable {
    private final ArrayDeque<Report> queue = new ArrayDeque<>();
    private Runnable listener = () -> {};
    private boolean woken;
    private boolean closed;

    /** The next report, or null if the time is up first or {@link #wake} has been called. */
    public synchronized @Nullable Report poll(long nanos) throws InterruptedException {
        if (queue.isEmpty() && !woken) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
        Report next = queue.poll();
        woken &= next != null;
        return next;
    }

    /** The listener runs after each report, and must not block. */
    public synchronized void onReport(Runnable newListener) {
        listener = newListener;
    }

    public synchronized void wake() {
        woken = true;
        notifyAll();
    }

    /** Frees the snapshots that have come, and any that still do. */
    @Override
    public synchronized void close() {
        closed = true;
        for (Report report = queue.poll(); report != null; report = queue.poll()) {
            if (report instanceof Report.Taken taken) {
                taken.close();
            }
        }
    }

    synchronized void post(Report report) {
        queue.add(report);
        if (closed) {
            close();
        }
        notifyAll();
        listener.run();
    }
}
