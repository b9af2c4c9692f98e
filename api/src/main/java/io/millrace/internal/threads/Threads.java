package io.millrace.internal.threads;

/** Waiting that must finish whatever happens. */
public final class Threads {
    private Threads() {}

    /** Waits for the thread to end. An interrupt is kept for later. */
    public static void joinUninterruptibly(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
