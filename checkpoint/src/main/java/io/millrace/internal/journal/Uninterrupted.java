package io.millrace.internal.journal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;

/** Runs file operations to their end although the thread is interrupted, which closes any channel that it uses. */
final class Uninterrupted {
    private Uninterrupted() {}

    /** The operation must be safe to repeat. The thread's interrupt is still pending afterwards. */
    static <T> T get(Operation<T> operation) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                try {
                    return operation.run();
                } catch (IOException e) {
                    if (!Thread.currentThread().isInterrupted() || !tellsOfInterrupt(e)) {
                        throw e;
                    }
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    static void run(Action action) throws IOException {
        get(() -> {
            action.run();
            return true;
        });
    }

    private static boolean tellsOfInterrupt(Throwable e) {
        return e instanceof ClosedByInterruptException
                || e instanceof FileLockInterruptionException
                || e instanceof InterruptedIOException
                || (e.getCause() != null && tellsOfInterrupt(e.getCause()));
    }

    @FunctionalInterface
    interface Operation<T> {
        T run() throws IOException;
    }

    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }
}
