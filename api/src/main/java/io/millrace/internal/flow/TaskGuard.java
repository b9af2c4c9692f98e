package io.millrace.internal.flow;

/**
 * Knows which thread is running a task, if any.
 *
 * <p>Everything that users' code can reach and that leads to native memory checks here first, which is why a leaked
 * handle throws and does not corrupt memory. The owner is a plain field: a thread can read its own id there only if it
 * wrote it and has not left since, so a stale read by any other thread is still a refusal.
 */
public final class TaskGuard {
    private static final long NOBODY = -1;

    private long ownerId = NOBODY;
    private volatile boolean stopping;
    private volatile boolean closed;

    /** Hands the task to the calling thread, which must have exclusive access to it. */
    public void enter() {
        ownerId = Thread.currentThread().getId();
    }

    public void leave() {
        ownerId = NOBODY;
    }

    /** Throws unless the caller is running the task. {@code what} begins the message. */
    public void check(String what) {
        if (ownerId != Thread.currentThread().getId()) {
            throw refusal(what);
        }
    }

    /** Asks the task to stop. Any thread may call this. */
    public void stop() {
        stopping = true;
    }

    public boolean isStopping() {
        return stopping;
    }

    /** Unwinds the task if it has been asked to stop. Every loop without a bound calls this. */
    public void checkRunning() {
        if (stopping) {
            throw new TaskStoppedException();
        }
    }

    public void close() {
        leave();
        closed = true;
    }

    private IllegalStateException refusal(String what) {
        if (closed) {
            return new IllegalStateException(what + " was used after its task had closed. It is valid only while"
                    + " the job runs, inside calls to the function that it was given to.");
        }
        return new IllegalStateException(what + " was used from outside its task, on thread \""
                + Thread.currentThread().getName() + "\". Use it only inside calls to the function that it was given"
                + " to.");
    }
}
